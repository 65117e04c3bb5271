package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The public programs for the engines, and their verdicts. */
class KnownProgramsTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("opaline.shared", "shared"), "programs");
  private static final Duration LIMIT = Duration.ofSeconds(100);

  private final Engines engines = new Engines(Map.of());

  @TestFactory
  Stream<DynamicTest> everyVerdictIsReproduced() throws IOException {
    assumeTrue(Files.exists(FOLDER), "The shared programs are absent");
    return Files.readAllLines(FOLDER.resolve("VERDICTS.tsv")).stream()
        .filter(row -> row.startsWith("engines/"))
        .map(row -> row.split("\t"))
        .flatMap(row -> Stream.of(row[1].split(" "))
            .map(verdict -> DynamicTest.dynamicTest(row[0] + " " + verdict, () -> {
              String[] sides = verdict.split("=");
              Program program = Parser.parse(Files.readString(FOLDER.resolve(row[0])), 3);
              assertThat(answer(program, sides[0])).isEqualTo(sides[1]);
            })));
  }

  private String answer(Program program, String question) {
    if (question.equals("race")) {
      return OnAtomic.answer(program, LIMIT).race().orElseThrow() ? "yes" : "no";
    }
    if (question.equals("atomic")) {
      return OnAtomic.answer(program, LIMIT).outcome().toString();
    }
    EngineName engine = EngineName.valueOf(question.toUpperCase(Locale.ROOT));
    Answer answer = new OnEngine(engines, program, engine, LIMIT).explore(2);
    assertThat(answer.finding()).isEmpty();
    return answer.outcome().toString();
  }
}
