package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GeneratedHistoriesTest {
  private static final int SEEDS = 1000;

  private static Outcome outcome(List<String> events) {
    return Notation.check(String.join(" ", events)).outcome();
  }

  @Test
  void everyHistoryOfARightEngineHolds() {
    for (int seed = 0; seed < SEEDS; seed++) {
      List<String> events = new ModelEngine(seed, true).events();
      assertThat(outcome(events)).as("seed %d: %s", seed, events).isEqualTo(HOLDS);
    }
  }

  @Test
  void changingTheValueOfAnyOneReadIsAViolation() {
    Random random = new Random(1);
    for (int seed = 0; seed < SEEDS; seed++) {
      List<String> events = new ArrayList<>(new ModelEngine(seed, true).events());
      int[] reads = IntStream.range(0, events.size())
          .filter(i -> events.get(i).startsWith("R"))
          .toArray();
      int victim = reads[random.nextInt(reads.length)];
      String read = events.get(victim);
      events.set(victim, read.replaceFirst(",\\d", read.endsWith(",0)") ? ",1" : ",0"));
      assertThat(outcome(events)).as("seed %d: %s", seed, events).isEqualTo(VIOLATED);
    }
  }

  @Test
  void aCommitThatValidationShouldHaveStoppedNeverHolds() {
    int faulty = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      ModelEngine engine = new ModelEngine(seed, false);
      if (engine.committedStaleRead()) {
        faulty++;
        assertThat(outcome(engine.events()))
            .as("seed %d: %s", seed, engine.events())
            .isNotEqualTo(HOLDS);
      }
    }
    assertThat(faulty).isGreaterThan(SEEDS / 10);
  }
}
