package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.herd.HerdFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The public programs, and their verdicts. */
class KnownProgramsTest {
  private static final Path SHARED = Path.of(System.getProperty("opaline.shared", "shared"));

  @TestFactory
  Stream<DynamicTest> programsOfThePapers() throws IOException {
    return verdictsIn("programs", KnownProgramsTest::answer);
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

  private static String answer(String source, String question) {
    return switch (question) {
      case "race" -> Trials.onAtomic(source).to(Question.RACE).orElseThrow() ? "yes" : "no";
      case "atomic" -> Trials.onAtomic(source).outcome().toString();
      case "tl2", "sva", "lock", "adaptive" ->
        onEngine(source, EngineName.valueOf(question.toUpperCase(Locale.ROOT)));
      default -> Model.named(question).answer(source).outcome().toString();
    };
  }

  private static String onEngine(String source, EngineName engine) {
    Answer answer = Trials.onEngine(source, engine, false).explore(OptionalInt.of(1));
    assertThat(answer.finding()).isEmpty();
    return answer.outcome().toString();
  }
}
