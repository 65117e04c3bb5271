package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.hardware.Budget;
import dev.opaline.litmus.hardware.Candidates;
import dev.opaline.litmus.hardware.Event;
import dev.opaline.litmus.hardware.Execution;
import dev.opaline.litmus.hardware.Legality;
import dev.opaline.litmus.hardware.Relation;
import dev.opaline.litmus.hardware.Sources;
import dev.opaline.litmus.hardware.Timeline;
import dev.opaline.litmus.hardware.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The claims of Dongol, Jagadeesan and Riely, on seeded random programs. */
class HardwareClaimsTest {
  private static final int PROGRAMS = 5 * Integer.getInteger("theorems.programs", 12);

  static LongStream seeds() {
    return LongStream.range(0, PROGRAMS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void whatScAllowsTheWeakerModelsAllow(long seed) {
    Random random = new Random(seed);
    String source = program(
        seed,
        2,
        code -> anyOf(
                random,
                "%s",
                "atomic relaxed { %s }",
                "atomic isolated { %s }",
                "atomic { %s; abort }")
            .formatted(code));
    List<String> onSc = Model.SC.answer(source).states();

    assertThat(onSc).isNotEmpty();
    for (Model weaker : List.of(Model.TSO, Model.ARMV8, Model.POWER)) {
      assertThat(weaker.answer(source).states())
          .as("on %s:%n%s", weaker, source)
          .containsAll(onSc);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void committedSingletonsChangeNothing(long seed) {
    Random random = new Random(seed);
    String plain = program(seed, 1, code -> code);
    String wrapped = program(
        seed,
        1,
        code ->
            "atomic %s { %s }".formatted(anyOf(random, "relaxed", "isolated", "undoable"), code));

    for (Model model : Model.values()) {
      assertThat(model.answer(wrapped).states())
          .as("on %s:%n%s", model, wrapped)
          .isEqualTo(model.answer(plain).states());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void isolatedCommittedTransactionsOnScAreAtomic(long seed) {
    Random random = new Random(seed);
    String source = program(
        seed,
        2,
        code -> anyOf(random, "%s", "atomic isolated { %s }", "atomic { %s }").formatted(code));

    assertThat(Model.SC.answer(source).states())
        .as(source)
        .containsExactlyInAnyOrderElementsOf(Trials.onAtomic(source).states());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void legalExecutionHasATransactionOrderAndARunOfTheAutomaton(long seed) {
    Random random = new Random(seed);
    String source = program(
        seed,
        2,
        code -> anyOf(random, "%s", "atomic isolated { %s }", "atomic { %s }").formatted(code));

    for (Model model : List.of(Model.SC, Model.TSO, Model.ARMV8)) {
      assertThat(legalExecutions(source, model))
          .as("on %s:%n%s", model, source)
          .isNotEmpty()
          .allSatisfy(execution -> {
            Timeline timeline = new Timeline(execution, (Architecture.Global) model.architecture);
            assertCommunicationFollows(timeline.transactionOrder().orElseThrow(), execution);
            assertReplays(timeline.run(), execution);
          });
    }
  }

  private static void assertCommunicationFollows(List<Transaction> order, Execution x) {
    Relation communication = x.rfe().or(x.coe()).or(x.fre());
    long transactional = x.where(event -> event.transaction() != null);
    Relation.members(transactional).forEach(from -> {
      int place = order.indexOf(x.events().get(from).transaction());
      assertThat(place).isNotNegative();
      Relation.members(communication.successors(from) & transactional)
          .forEach(to ->
              assertThat(order.indexOf(x.events().get(to).transaction())).isGreaterThan(place));
    });
  }

  /**
   * A global read gets the last value published, and a local one a write that its thread has made.
   */
  private static void assertReplays(List<Timeline.Move> run, Execution x) {
    long[] memory = new long[2];
    List<Event> made = new ArrayList<>();
    for (Timeline.Move move : run) {
      Event event = x.events().get(move.event());
      switch (move.rule()) {
        case LOCAL_WRITE -> made.add(event);
        case LOCAL_READ ->
          assertThat(made)
              .anyMatch(
                  write -> write.thread() == event.thread() && write.value() == event.value());
        case GLOBAL_READ -> assertThat(event.value()).isEqualTo(memory[event.location()]);
        case PUBLICATION ->
          memory[event.location()] =
              made.contains(event) ? event.value() : memory[event.location()];
      }
    }
    assertThat(run.stream().map(Timeline.Move::event).distinct())
        .hasSize(Long.bitCount(x.accesses()) - memory.length);
  }

  private static List<Execution> legalExecutions(String source, Model model) {
    List<Execution> all = new ArrayList<>();
    Candidates.visit(
        Sources.testOf(Trials.parse(source), 0),
        new Budget(Trials.deadline()),
        candidate -> all.add(candidate.execution()));
    all.removeIf(execution -> Legality.breach(execution, model.architecture).isPresent());
    return all;
  }

  /**
   * Two or three threads with five or six groups of accesses in all, each group wrapped as asked.
   */
  private static String program(long seed, int largestGroup, UnaryOperator<String> wrap) {
    Random random = new Random(seed * 7919 + 1);
    int threads = 2 + random.nextInt(2);
    int groups = largestGroup == 1 ? 6 / threads : 2;
    StringBuilder source = new StringBuilder("shared x, y\n");
    int[] serial = {0};
    for (int thread = 0; thread < threads; thread++) {
      source.append("thread T").append(thread).append(" { r = 0");
      for (int group = 0; group < (thread == 2 ? 1 : groups); group++) {
        String code = IntStream.rangeClosed(0, random.nextInt(largestGroup))
            .mapToObj(index -> anyOf(
                    random,
                    "r = %s",
                    "r%2$d = %1$s",
                    "r%2$d = %1$s after r",
                    "%s = %d",
                    "%s = %d",
                    "%s = r - r + %d")
                .formatted(anyOf(random, "x", "y"), ++serial[0]))
            .collect(joining("; "));
        source.append(random.nextInt(6) == 0 ? "; barrier; " : "; ").append(wrap.apply(code));
      }
      source.append(" }\n");
    }
    return source.toString();
  }

  private static String anyOf(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
