package dev.opaline.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.stress.scenario.Engine;
import dev.opaline.stress.scenario.WriteSkew;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScenariosTest {
  /** The annotation processor only prints its own failures, and leaves the test off its list. */
  @Test
  void everyScenarioIsListedOnEveryEngine() throws IOException {
    List<String> expected = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/opaline/stress/scenario"))) {
      for (Path file : files.toList()) {
        if (Files.readString(file).contains("@JCStressTest")) {
          String scenario = file.getFileName().toString().replace(".java", "");
          for (Engine engine : Engine.values()) {
            expected.add(scenario + ".On" + engine.title());
          }
        }
      }
    }

    assertThat(Trial.all())
        .extracting(Trial::name)
        .contains(
            "WriteSkew.OnAdaptive", "WriteSkew.OnTl2", "WriteSkew.OnSva", "WriteSkew.OnGlobalLock")
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  /** With a default, a lost option would have one engine pass for all. */
  @Test
  void aJvmThatIsToldNoEngineRunsNothing() {
    assertThatThrownBy(WriteSkew::new).rootCause().hasMessageContaining("-Dopaline.engine");
  }
}
