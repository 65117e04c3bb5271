package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.probe.Probe;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A collection's memory and name. All its refs have that name, and so are one hot spot. */
final class Home {
  private static final int SHOWN = 100;

  final Stm stm;
  final String name;

  /** Whether the memory is the explorer's, which allows no housekeeping and no other thread. */
  final boolean explored;

  /** Runs the calls of a JDK view that do not wait, and so may not throw for an interrupt. */
  final Atomic calls;

  Home(Stm stm, String name) {
    this.stm = requireNonNull(stm, "stm");
    this.name = requireNonNull(name, "name");
    explored = Probe.isExplored(stm);
    calls = forWaitingCalls().uninterruptibly();
  }

  /** Makes up a name for a collection that was given none. */
  static String nameFor(Class<?> type) {
    return type.getSimpleName() + "@"
        + Integer.toHexString(ThreadLocalRandom.current().nextInt());
  }

  Atomic forWaitingCalls() {
    return stm.named("a view of " + name);
  }

  boolean isInBlock() {
    return Probe.isInBlock(stm);
  }

  <T> Ref<T> ref(T initial) {
    return stm.ref(name, initial);
  }

  @SuppressWarnings("NullAway") // On JDK 17 it misses that the ref may hold null.
  <T> Ref<@Nullable T> nullableRef(@Nullable T initial) {
    return stm.<@Nullable T>ref(name, initial);
  }

  LongRef longRef(long initial) {
    return stm.longRef(name, initial);
  }

  /**
   * Prints the name and the start of the contents, between two brackets.
   *
   * @param first lists at most so many of the contents
   */
  String print(String brackets, long size, IntFunction<List<?>> first) {
    String more = size > SHOWN ? ", and " + (size - SHOWN) + " more" : "";
    return name + "="
        + Probe.print(() -> first.apply(SHOWN).stream()
            .map(String::valueOf)
            .collect(
                Collectors.joining(", ", brackets.substring(0, 1), more + brackets.substring(1))));
  }
}
