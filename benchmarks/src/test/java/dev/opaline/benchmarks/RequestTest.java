package dev.opaline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTest {
  @Test
  void noArgumentsMeansEverySuiteInFull() {
    assertThat(Request.parse(List.of(), Main.SUITES))
        .isEqualTo(new Request(Main.SUITES, Effort.FULL, Optional.empty(), Optional.empty()));
  }

  @Test
  void onlyNarrowsWorkloadsAndContenders() {
    Suite suite = parse("core --only mix,clojure,tl2").suites().get(0);

    assertThat(suite.workloads()).containsExactly("mix");
    assertThat(suite.contenderNames()).containsExactly("tl2", "clojure");
  }

  @Test
  void quickTakesOneFork() {
    assertThat(parse("--quick").effort().forks()).isEqualTo(1);
  }

  @Test
  void quickKeepsAnEarlierForkCount() {
    assertThat(parse("--forks 3 --quick").effort()).isEqualTo(new Effort(3, 2, 200, 5, 60));
  }

  @Test
  void theIterationsCanBeChosen() {
    assertThat(parse("--warmup 3x150 --measure 4x50 --forks 2").effort())
        .isEqualTo(new Effort(2, 3, 150, 4, 50));
  }

  @Test
  void skipAndThreadsNarrowTooAndDropASuiteThatTheyEmpty() {
    assertThat(parse("core crowd --only steady,mix --skip zio --skip clojure --threads 16,64")
            .suites())
        .singleElement()
        .satisfies(crowd -> {
          assertThat(crowd.rows())
              .containsExactly(new Suite.Row("steady", 16), new Suite.Row("steady", 64));
          assertThat(crowd.contenderNames()).contains("arrow").doesNotContain("zio");
        });
  }

  @Test
  void everyEngineIsInEverySuiteButThoseAboutFences() {
    assertThat(Main.SUITES)
        .filteredOn(suite -> !suite.contenderNames().containsAll(Engine.general()))
        .extracting(Suite::name)
        .containsExactly("fences", "bulk");
  }

  @ParameterizedTest
  @CsvSource({
    "cor, no suite",
    "--only red1, no workload",
    "--only, needs a value",
    "core --threads 3, nothing to measure",
    "--skip zoi, no workload",
    "--warmup 200, such as 5x200",
    "--measure 2x60, at least 3",
    "--before nowhere, no jar of stm-core",
    "--forks 0, needs a number"
  })
  void mistakesAreExplained(String commandLine, String explanation) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> parse(commandLine))
        .withMessageContaining(explanation);
  }

  private static Request parse(String commandLine) {
    return Request.parse(List.of(commandLine.split(" ")), Main.SUITES);
  }
}
