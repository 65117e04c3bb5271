package dev.opaline.checker.oracle;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Subsets and permutations, by brute force. */
public final class Choices {
  private Choices() {}

  public static <T> Stream<Set<T>> subsets(List<T> items) {
    return IntStream.range(0, 1 << items.size())
        .mapToObj(bits -> IntStream.range(0, items.size())
            .filter(i -> (bits >> i & 1) == 1)
            .mapToObj(items::get)
            .collect(toSet()));
  }

  public static <T> Set<T> union(Collection<T> one, Collection<T> other) {
    return Stream.concat(one.stream(), other.stream()).collect(toSet());
  }

  static <T> List<T> append(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }

  static <T> T last(List<T> items) {
    return items.get(items.size() - 1);
  }

  /** Whether some permutation keeps {@code before} and has only acceptable non-empty prefixes. */
  public static <T> boolean someOrder(
      Collection<T> items, BiPredicate<T, T> before, Predicate<List<T>> acceptable) {
    return extend(List.of(), List.copyOf(items), before, acceptable);
  }

  private static <T> boolean extend(
      List<T> placed, List<T> left, BiPredicate<T, T> before, Predicate<List<T>> acceptable) {
    for (T next : left) {
      List<T> rest = new ArrayList<>(left);
      rest.remove(next);
      List<T> longer = append(placed, next);
      if (rest.stream().noneMatch(other -> before.test(other, next))
          && acceptable.test(longer)
          && extend(longer, rest, before, acceptable)) {
        return true;
      }
    }
    return left.isEmpty();
  }
}
