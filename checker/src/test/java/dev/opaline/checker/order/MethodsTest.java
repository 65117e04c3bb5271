package dev.opaline.checker.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.oracle.Choices;
import dev.opaline.checker.oracle.Flavour;
import dev.opaline.checker.oracle.Legality;
import dev.opaline.checker.oracle.Sample;
import dev.opaline.checker.oracle.Tangles;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Each method of solving is exact by itself, though the solver seldom lets one do all the work. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class MethodsTest {
  private final Budget budget = new Budget(Long.MAX_VALUE, Long.MAX_VALUE);

  @Property(seed = "1")
  void searchAloneAgreesWithBruteForce(@ForAll("anyProblem") Problem problem) {
    Solution solution = new Search(new Table(problem), budget).run();

    verify(problem, solution);
  }

  @Property(seed = "2")
  void polygraphAloneAgreesWithBruteForce(@ForAll("polygraphs") Problem problem) {
    Table table = new Table(problem);

    verify(problem, new Polygraph(table, ForcedOrder.of(table), budget).solve());
  }

  /** These are too large for brute force, and so large that guesses are taken back. */
  @Property(seed = "4")
  void polygraphAgreesWithSearchOnLargerTangles(@ForAll("largerTangles") Problem problem) {
    Solution solution = new Solver(Optional.empty(), budget).solve(problem);

    verify(
        problem, solution, new Search(new Table(problem), budget).run() instanceof Solution.Order);
  }

  @Property(seed = "3")
  void aCoreIsImpossibleByItself(@ForAll("anyProblem") Problem problem) {
    Solver solver = new Solver(Optional.empty(), budget);

    if (solver.solve(problem) instanceof Solution.Impossible impossible) {
      Core core = solver.core(impossible);
      assertThat(core.isProven()).isTrue();
      assertThat(hasOrder(core.problem())).isFalse();
    }
  }

  @Provide
  Arbitrary<Problem> anyProblem() {
    return Sample.upTo(7, Flavour.UNIQUE_WRITES, Flavour.REPEATED_VALUES, Flavour.OBJECTS)
        .flatMap(sample -> Arbitraries.randomValue(random -> problem(sample.trace(), random)));
  }

  /** Only those that the cheaper methods pass on. */
  @Provide
  Arbitrary<Problem> polygraphs() {
    return Arbitraries.randomValue(
            random -> problem(Tangles.withUniqueWrites(random, 7, 2 + random.nextInt(3)), random))
        .filter(problem -> {
          Table table = new Table(problem);
          return table.isPolygraph()
              && table.firstHopelessNode() == Table.NONE
              && ForcedOrder.of(table).findCycle().length == 0;
        });
  }

  @Provide
  Arbitrary<Problem> largerTangles() {
    return Arbitraries.randomValue(
        random -> problem(Tangles.withUniqueWrites(random, 14, 4 + random.nextInt(3)), random));
  }

  private static Problem problem(Trace trace, Random random) {
    boolean realTime = random.nextBoolean();
    Node.Role pending = random.nextBoolean() ? Node.Role.EITHER : Node.Role.OPTIONAL;
    List<Node> nodes = trace.transactions().stream()
        .map(txn -> Node.of(
            txn,
            txn.operationsAfter(Txn.NEVER),
            switch (txn.status()) {
              case COMMITTED -> Node.Role.VISIBLE;
              case COMMIT_PENDING -> pending;
              case LIVE, ABORTED -> Node.Role.OBSERVER;
            }))
        .map(node -> realTime ? node.inRealTime(trace.length()) : node)
        .toList();
    Problem problem = Problem.of(nodes, trace.length());
    return random.nextBoolean() ? problem.inThreadOrder() : problem;
  }

  private void verify(Problem problem, Solution solution) {
    verify(problem, solution, hasOrder(problem));
  }

  private void verify(Problem problem, Solution solution, boolean expected) {
    assertThat(solution instanceof Solution.Order).isEqualTo(expected);
    if (solution instanceof Solution.Order order) {
      assertThat(Replay.accepts(problem, order, budget)).isTrue();
    }
    Statistics.collect(expected);
    Statistics.coverage(coverage -> {
      coverage.check(true).percentage(percent -> percent >= 10);
      coverage.check(false).percentage(percent -> percent >= 10);
    });
  }

  private static boolean hasOrder(Problem problem) {
    List<Node> open = problem.nodes().stream()
        .filter(node -> node.role() == Node.Role.EITHER || node.role() == Node.Role.OPTIONAL)
        .toList();
    return Choices.subsets(open)
        .anyMatch(chosen -> Choices.someOrder(
            problem.nodes().stream()
                .filter(node -> node.role() != Node.Role.OPTIONAL || chosen.contains(node))
                .toList(),
            (first, second) -> mustPrecede(problem, first, second),
            order -> Legality.holds(order.stream()
                .filter(node -> node.role() == Node.Role.VISIBLE
                    || chosen.contains(node)
                    || node == order.get(order.size() - 1))
                .flatMap(node -> node.operations().stream())
                .toList())));
  }

  private static boolean mustPrecede(Problem problem, Node first, Node second) {
    return first.end() < second.start()
        || problem.keepsThreadOrder()
            && first.txn().thread().equals(second.txn().thread())
            && first.txn().begin() < second.txn().begin();
  }
}
