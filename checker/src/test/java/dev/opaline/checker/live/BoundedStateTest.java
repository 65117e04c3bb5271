package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.event.ValueKind;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;

class BoundedStateTest {
  private static final long X = 0;

  private final LiveCheck check = new LiveCheck();
  private long clock;
  private long lastTxn;

  BoundedStateTest() {
    check.declare(X, "x", ValueKind.INTEGER, 0);
  }

  @Test
  void endedTransactionsLeaveNothingBehind() throws Exception {
    assertStateStopsGrowing(round -> {
      long loser = begin();
      check.read(loser, X, clock);
      check.write(loser, X, -1);
      increment();
      check.abort(loser);
    });
  }

  @Test
  void aStalledTransactionKeepsOnlyTheVersionInItsSnapshot() throws Exception {
    long stalled = begin();
    assertStateStopsGrowing(round -> increment());
    check.read(stalled, X, 0);
    assertThat(check.verdict().outcome()).isEqualTo(HOLDS);
  }

  @Test
  void aLongSnapshotCostsWhatItHasReadAndNotHowOften() throws Exception {
    long unchanged = 1;
    check.declare(unchanged, "y", ValueKind.INTEGER, 0);
    long snapshot = begin();

    for (int round = 0; round < 50_000; round++) {
      increment();
      check.read(begin(), unchanged, 0);
      check.commit(lastTxn, 0);
      check.read(snapshot, unchanged, 0);
      check.read(snapshot, X, 0);
    }

    assertThat(stateSize()).isLessThan(10_000);
    assertThat(check.verdict().outcome()).isEqualTo(HOLDS);
  }

  @Test
  void readersThatAlwaysOverlapKeepNoChainOfVersionsAlive() throws Exception {
    Deque<Long> readers = new ArrayDeque<>();
    assertStateStopsGrowing(round -> {
      readers.add(begin());
      check.read(lastTxn, X, clock);
      increment();
      if (readers.size() > 3) {
        check.commit(readers.remove(), 0);
      }
    });
  }

  @Test
  void forgottenVariablesLeaveNothingBehind() throws Exception {
    assertStateStopsGrowing(round -> {
      check.declare(round, null, ValueKind.INTEGER, 0);
      check.write(begin(), round, 1);
      check.commit(lastTxn, ++clock);
      check.forget(round);
    });
  }

  private long begin() {
    check.begin(++lastTxn, "main", clock);
    return lastTxn;
  }

  private void increment() {
    long txn = begin();
    check.read(txn, X, clock);
    check.write(txn, X, clock + 1);
    check.commit(txn, ++clock);
  }

  private void assertStateStopsGrowing(LongConsumer round) throws Exception {
    long early = 0;
    for (long i = 1; i <= 20_000; i++) {
      round.accept(i);
      if (i == 100) {
        early = stateSize();
      }
    }
    assertThat(stateSize()).isEqualTo(early);
    assertThat(check.verdict().outcome()).isEqualTo(HOLDS);
  }

  /** Counts the objects and array slots that the check can reach. */
  private long stateSize() throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> unvisited = new ArrayDeque<>(List.of(check));
    long size = 0;
    while (!unvisited.isEmpty()) {
      Object object = unvisited.remove();
      if (seen.add(object)) {
        size += object.getClass().isArray() ? Array.getLength(object) : 1;
        referents(object).stream().filter(Objects::nonNull).forEach(unvisited::add);
      }
    }
    return size;
  }

  private static Collection<?> referents(Object object) throws IllegalAccessException {
    if (object instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (object instanceof Collection<?> collection) {
      return collection;
    }
    List<Object> referents = new ArrayList<>();
    for (Field field : object.getClass().getDeclaredFields()) {
      boolean isReference =
          !field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers());
      if (isReference && field.trySetAccessible()) {
        referents.add(field.get(object));
      }
    }
    return referents;
  }
}
