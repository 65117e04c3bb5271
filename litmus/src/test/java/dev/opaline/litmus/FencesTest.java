package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.fences.Fences;
import dev.opaline.litmus.fences.Fences.Mended;
import dev.opaline.litmus.fences.Fences.Racy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FencesTest {
  @Test
  void oneFenceBeforeABranchServesBothOfItsArms() {
    Mended mended = (Mended) fencesFor("""
        shared mine, x, y
        thread Owner {
          atomic { mine = 1; r = y } # takes x
          if r == 0 { x = 1 } else { x = 2 }
        }
        thread Guest { atomic { y = 1; m = mine; if m == 0 { x = 3 } } }
        """);

    assertThat(mended.places()).hasSize(1);
    assertThat(mended.source()).contains("# takes x\n  fence\n  if r == 0");
  }

  @Test
  void eachPrivatizationInALoopIsFenced() {
    Mended mended = (Mended) fencesFor("""
        shared mine, x
        thread Owner { while i < 5 { atomic { mine = 1 }; x = i; atomic { mine = 0 }; i = i + 1 } }
        thread Guest { atomic { m = mine; if m == 0 { x = 9 } } }
        """);

    assertThat(mended.source()).containsOnlyOnce("fence").contains("{ mine = 1 }; fence; x = i");
  }

  @Test
  void randomProgramGetsAsFewFencesAsAnyChoiceOfLinesAndItsRaceIsTheCheckers() {
    List<Integer> counts = new ArrayList<>();
    for (int seed = 0; seed < 200; seed++) {
      String source = new RandomPrograms(seed).guarded();
      Fences.Result result = fencesFor(source);
      if (result instanceof Mended mended) {
        counts.add(mended.places().size());
        assertThat(isRacy(mended.source())).as(mended.source()).isFalse();
        assertThat(canMend(source.lines().toList(), mended.places().size() - 1))
            .as(source)
            .isFalse();
      } else {
        counts.add(-1);
        String history =
            OnAtomic.finding(((Racy) result).race()).example().history().orElseThrow();
        assertThat(Checker.create()
                .check(History.parse(history), Condition.RACE_FREEDOM)
                .outcome())
            .as("%s in%n%s", history, source)
            .isEqualTo(Verdict.Outcome.VIOLATED);
      }
    }
    assertThat(counts).contains(-1, 0, 1);
  }

  private static boolean canMend(List<String> lines, int fences) {
    if (fences <= 0) {
      return fences == 0 && !isRacy(String.join("\n", lines));
    }
    return IntStream.range(1, lines.size())
        .filter(line -> !lines.get(line).equals("}"))
        .anyMatch(line -> {
          List<String> fenced = new ArrayList<>(lines);
          fenced.add(line + 1, "fence");
          return canMend(fenced, fences - 1);
        });
  }

  private static boolean isRacy(String source) {
    return Trials.onAtomic(source).to(Question.RACE).orElseThrow();
  }

  private static Fences.Result fencesFor(String source) {
    return Fences.of(Trials.parse(source), Unrolling.RISING, Trials.deadline());
  }
}
