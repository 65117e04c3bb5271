package dev.opaline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.infra.runners.TestList;

class ScenariosTest {
  /** The annotation processor only prints its own failures, and leaves the test off its list. */
  @Test
  void everyScenarioIsListedOnEveryEngine() throws IOException {
    List<String> expected = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/dev/opaline/stress/scenario"))) {
      for (Path file : files.toList()) {
        if (Files.readString(file).contains("@JCStressTest")) {
          String scenario = file.getFileName().toString().replace(".java", "");
          for (String engine : List.of("OnTl2", "OnSva", "OnGlobalLock")) {
            expected.add("dev.opaline.stress.scenario." + scenario + "." + engine);
          }
        }
      }
    }

    assertThat(TestList.tests()).isNotEmpty().containsExactlyInAnyOrderElementsOf(expected);
  }
}
