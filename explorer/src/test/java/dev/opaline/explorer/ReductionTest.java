package dev.opaline.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongArray;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.TxnMap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Holds the search to a model that takes every choice, on seeded random programs. */
@Timeout(300)
class ReductionTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 450);
  private static final Set<String> DEADLOCK = Set.of("deadlock");

  /** Some programs dwell on waits, and some on the map. */
  private static final int[][] KINDS = {
    {0, 1, 2, 3, 4, 5, 6, 7}, {0, 0, 1, 1, 3, 3, 7}, {0, 0, 2, 3}, {2, 5, 5, 6, 6}, {0, 2, 2, 7}
  };

  /** Three numbers and a map, in a transaction or in the model. */
  private record World(
      IntToLongFunction get,
      BiConsumer<Integer, Long> set,
      BiConsumer<Integer, Long> add,
      Map<Integer, Long> map,
      Runnable retry,
      Runnable retryForAWhile) {}

  private static final class Asleep extends RuntimeException {}

  /** Which refs and keys it uses depends on what it reads. */
  private record Block(int kind, int one, int other, long value) {
    long run(World world) {
      IntToLongFunction refs = world.get;
      switch (kind) {
        case 0 -> world.set.accept(one, value);
        case 1 -> world.add.accept(one, value);
        case 2 -> world.set.accept((int) (refs.applyAsLong(one) + other) % 3, value);
        case 3 -> {
          if (refs.applyAsLong(one) == value % 2 && refs.applyAsLong(other) == 0) {
            world.retry.run();
          }
          return refs.applyAsLong(one);
        }
        case 4 -> {
          if (refs.applyAsLong(one) == 0) {
            world.retryForAWhile.run();
          }
          return refs.applyAsLong(other);
        }
        case 5 -> {
          return world.map.put(one, value) == null ? 0 : 1;
        }
        case 6 -> {
          boolean removed =
              value > 1 && world.map.remove((int) refs.applyAsLong(other) % 3) != null;
          return removed ? -1 : world.map.size();
        }
        default -> {
          return refs.applyAsLong(one) == 0 ? refs.applyAsLong(other) : -1;
        }
      }
      return 0;
    }
  }

  private record State(List<Long> refs, Map<Integer, Long> map, List<List<Long>> seen) {
    static State first(int tasks) {
      return new State(List.of(0L, 0L, 0L), Map.of(), Collections.nCopies(tasks, List.of())).copy();
    }

    State copy() {
      return new State(
          new ArrayList<>(refs),
          new TreeMap<>(map),
          seen.stream().<List<Long>>map(ArrayList::new).toList());
    }

    World world() {
      Runnable retry = () -> {
        throw new Asleep();
      };
      return new World(
          refs::get, refs::set, (i, n) -> refs.set(i, refs.get(i) + n), map, retry, () -> {});
    }
  }

  private static List<List<Block>> program(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<List<Block>> tasks = Stream.<List<Block>>generate(ArrayList::new)
        .limit(2 + random.nextInt(3))
        .toList();
    int[] kinds = KINDS[seed % KINDS.length];
    for (int i = 0; i < 6; i++) {
      int kind = kinds[random.nextInt(kinds.length)];
      tasks
          .get(random.nextInt(tasks.size()))
          .add(new Block(kind, random.nextInt(3), random.nextInt(3), 1 + random.nextInt(3)));
    }
    return tasks;
  }

  /** Returns false if it meets a deadlock. */
  private static boolean model(List<List<Block>> program, State state, Set<String> outcomes) {
    int left = 0;
    int asleep = 0;
    for (int task = 0; task < program.size(); task++) {
      int done = state.seen.get(task).size();
      if (done < program.get(task).size()) {
        left++;
        State next = state.copy();
        try {
          next.seen.get(task).add(program.get(task).get(done).run(next.world()));
          if (!model(program, next, outcomes)) {
            return false;
          }
        } catch (Asleep retried) {
          asleep++;
        }
      }
    }
    if (left == 0) {
      outcomes.add(state.toString());
    }
    return left == 0 || asleep < left;
  }

  private static Set<String> explore(List<List<Block>> program) {
    Set<String> outcomes = new HashSet<>();
    Scenario scenario = run -> {
      Stm stm = run.stm();
      LongArray refs = stm.longArray(3);
      Map<Integer, Long> map = TxnMap.<Integer, Long>create(stm).asMap();
      Function<Txn, World> world = tx -> new World(
          i -> refs.get(tx, i),
          (i, n) -> refs.set(tx, i, n),
          (i, n) -> refs.at(i).add(tx, n),
          map,
          tx::retry,
          () -> tx.retryFor(Duration.ofSeconds(1)));
      State end = State.first(program.size());
      run.inParallel(IntStream.range(0, program.size())
          .mapToObj(task -> (Task) () -> program
              .get(task)
              .forEach(
                  block -> end.seen.get(task).add(stm.compute(tx -> block.run(world.apply(tx))))))
          .toList());
      IntStream.range(0, 3).forEach(i -> end.refs.set(i, refs.at(i).get()));
      end.map.putAll(map);
      outcomes.add(end.toString());
    };
    try {
      assertThat(Explorer.create()
              .withoutPages()
              .withTimeLimit(Duration.ofMinutes(5))
              .run(scenario)
              .complete())
          .isTrue();
      return outcomes;
    } catch (ScheduleFailure failure) {
      assertThat(failure).hasMessageStartingWith("Deadlock");
      return DEADLOCK;
    }
  }

  @Test
  void itReachesTheSameOutcomesAndDeadlocks() {
    int deadlocks = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      List<List<Block>> program = program(seed);
      Set<String> outcomes = new HashSet<>();
      boolean ends = model(program, State.first(program.size()), outcomes);
      assertThat(explore(program))
          .as("%d: %s", seed, program)
          .isEqualTo(ends ? outcomes : DEADLOCK);
      deadlocks += ends ? 0 : 1;
    }
    assertThat(deadlocks).isBetween(1, PROGRAMS / 2);
  }
}
