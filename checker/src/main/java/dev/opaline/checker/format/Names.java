package dev.opaline.checker.format;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Gives threads or variables names that a file can hold, and never one name to two of them. */
final class Names<K> {
  private final Pattern forbidden;
  private final UnaryOperator<String> identity;
  private final Map<K, String> given = new HashMap<>();

  /** For each identity that is taken, how many have asked for it. */
  private final Map<String, Integer> taken = new HashMap<>();

  /** {@code identity} gives the part of a name by which a reader tells it from others. */
  Names(Pattern forbidden, UnaryOperator<String> identity) {
    this.forbidden = forbidden;
    this.identity = identity;
  }

  String of(K named) {
    return given.computeIfAbsent(named, first -> fresh(String.valueOf(named)));
  }

  String fresh(String wish) {
    String name = wish.isEmpty() ? "_" : forbidden.matcher(wish).replaceAll("_");
    int askers = taken.merge(identity.apply(name), 1, Integer::sum);
    return askers == 1 ? name : fresh(name + "_" + askers);
  }
}
