package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.herd.HerdFile;
import dev.opaline.litmus.language.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The public programs, and their verdicts. */
class KnownProgramsTest {
  private static final Path SHARED = Path.of(System.getProperty("opaline.shared", "shared"));

  private final Engines engines = new Engines(Map.of());

  @TestFactory
  Stream<DynamicTest> programsOfThePapers() throws IOException {
    return verdictsIn("programs", (source, question) -> answer(Trials.parse(source), question));
  }

  @TestFactory
  Stream<DynamicTest> cataloguesOfHerd() throws IOException {
    return verdictsIn(
        "herd",
        (source, model) ->
            Model.named(model).answer(new HerdFile(source).test()).outcome().toString());
  }

  private static Stream<DynamicTest> verdictsIn(String name, BinaryOperator<String> answer)
      throws IOException {
    Path folder = SHARED.resolve(name);
    assumeTrue(Files.exists(folder), "The shared programs are absent");
    return Files.readAllLines(folder.resolve("VERDICTS.tsv")).stream()
        .skip(1)
        .map(row -> row.split("\t"))
        .flatMap(row -> Stream.of(row[1].split(" "))
            .map(verdict -> DynamicTest.dynamicTest(row[0] + " " + verdict, () -> {
              String[] sides = verdict.split("=");
              assertThat(answer.apply(Files.readString(folder.resolve(row[0])), sides[0]))
                  .as(row[0])
                  .isEqualTo(sides[1]);
            })));
  }

  private String answer(Program program, String question) {
    return switch (question) {
      case "race" -> OnAtomic.answer(program, Trials.LIMIT).race().orElseThrow() ? "yes" : "no";
      case "atomic" -> OnAtomic.answer(program, Trials.LIMIT).outcome().toString();
      case "tl2", "sva", "lock" ->
        onEngine(program, EngineName.valueOf(question.toUpperCase(Locale.ROOT)));
      default -> Model.named(question).answer(program).outcome().toString();
    };
  }

  private String onEngine(Program program, EngineName engine) {
    Answer answer = new OnEngine(engines, program, engine, Trials.LIMIT).explore(2);
    assertThat(answer.finding()).isEmpty();
    return answer.outcome().toString();
  }
}
