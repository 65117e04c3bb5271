package dev.opaline.workloads.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 4, 24, 70, 2_000})
  void thePathIsACheapestOneHoweverBusyTheCells(int busiest) {
    Random random = new Random(busiest);
    for (int round = 0; round < 100; round++) {
      Route route = new Route(randomPoint(random), randomPoint(random));
      Board board = new Board(
          7, 5, Stream.generate(() -> randomPoint(random)).limit(9).toList(), List.of(route));
      int[] before = random.ints(board.cellCount(), 0, busiest + 1).toArray();
      ArrayGrid grid = new ArrayGrid(before.clone());

      Optional<BigInteger> cost = new Router(board)
          .lay(route, grid)
          .map(track -> track.path().stream()
              .map(point -> BigInteger.TWO.pow(before[board.cellAt(point)]))
              .reduce(BigInteger.ZERO, BigInteger::add));

      assertThat(cost).isEqualTo(cheapestByRelaxation(board, route, before));
      assertThat(grid.reads).doesNotHaveDuplicates();
    }
  }

  @Test
  void layingAddsOneToEachCellOfThePathAndNoOther() throws Exception {
    Board board = BoardParser.parse("B 3 2\nP 1 0\nJ 0 0 2 0\nE");
    ArrayGrid grid = new ArrayGrid(new int[] {0, 0, 3, 1, 0, 0});
    new Router(board).lay(board.routes().get(0), grid);
    assertThat(grid.uses).containsExactly(1, 0, 4, 2, 1, 1);
  }

  @Test
  void anAbandonedAttemptLeavesNothingBehind() throws Exception {
    Board board = BoardParser.parse("B 5 1\nJ 0 0 4 0\nE");
    Router router = new Router(board);
    Route route = board.routes().get(0);
    assertThatIllegalStateException()
        .isThrownBy(() -> router.lay(route, new ArrayGrid(new int[] {9, 9, 9, -1, 9})));
    ArrayGrid grid = new ArrayGrid(new int[5]);
    router.lay(route, grid);
    assertThat(grid.uses).containsOnly(1);
  }

  private static Point randomPoint(Random random) {
    return new Point(random.nextInt(7), random.nextInt(5));
  }

  /** Bellman and Ford's algorithm, which shares nothing with the searches under test. */
  private static Optional<BigInteger> cheapestByRelaxation(Board board, Route route, int[] uses) {
    Map<Point, BigInteger> best = new HashMap<>();
    best.put(route.from(), BigInteger.TWO.pow(uses[board.cellAt(route.from())]));
    Map<Point, BigInteger> known = Map.of();
    while (!known.equals(best)) {
      known = Map.copyOf(best);
      known.forEach((from, cost) -> {
        for (int cell = 0; cell < uses.length; cell++) {
          Point to = board.pointAt(cell);
          if (from.distanceTo(to) == 1 && (!board.isPad(cell) || to.equals(route.to()))) {
            best.merge(to, cost.add(BigInteger.TWO.pow(uses[cell])), BigInteger::min);
          }
        }
      });
    }
    return Optional.ofNullable(best.get(route.to()));
  }

  /** Reading a negative count throws, as a conflict would. */
  private static final class ArrayGrid implements Grid {
    final int[] uses;
    final List<Integer> reads = new ArrayList<>();

    ArrayGrid(int[] uses) {
      this.uses = uses;
    }

    @Override
    public int uses(int cell) {
      if (uses[cell] < 0) {
        throw new IllegalStateException("Conflict in " + Arrays.toString(uses));
      }
      reads.add(cell);
      return uses[cell];
    }

    @Override
    public void setUses(int cell, int count) {
      uses[cell] = count;
    }
  }
}
