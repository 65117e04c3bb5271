package dev.opaline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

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
        .isEqualTo(new Request(Main.SUITES, Effort.FULL, Optional.empty()));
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
    assertThat(parse("--forks 3 --quick").effort()).isEqualTo(Effort.QUICK.withForks(3));
  }

  @ParameterizedTest
  @CsvSource({
    "cor, no suite",
    "--only red1, no workload",
    "--only, needs a value",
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
