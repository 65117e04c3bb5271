package dev.opaline.checker.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Specification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
  @TempDir
  Path folder;

  @Test
  void everyKindOfEventSurvivesARoundTrip() throws IOException {
    assertSurvives("B1@p W1(x,-1) E1(x) B7 R7(x,-1) C1 FB@q OK1 A7 FE@q w@q(y,2) r@p(y,2) B3 C3");
  }

  @Test
  void soDoesEveryPublicHistory() throws IOException {
    for (String[] row : Samples.sharedRows("small.tsv")) {
      assertSurvives(row[1]);
    }
  }

  @Test
  void aRecordingKeepsItsVerdictsInBothFormats() throws IOException {
    History original = Samples.read(folder.resolve("h"), Samples.versionOne());
    String jsonl = Samples.jsonl(original);

    assertThat(Samples.jsonl(read(jsonl))).isEqualTo(jsonl).contains("double", "object", "cancel");
    assertSameVerdicts(original, read(jsonl));
    assertSameVerdicts(original, History.parse(Samples.hist(original)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "B1 R1(x,100) W1(x,1) C1 OK1",
        "B1 R1(x,0) C1 OK1",
        "B1@p W1(x,1) C1 OK1 B2@p R2(x,100) C2 OK2",
        "r@p(x,100) w@p(x,1)"
      })
  void initialValuesKeepTheVerdicts(String events) throws IOException {
    History original = read(Samples.jsonl(History.parse(events))
        .replace("\"integer\",\"value\":0", "\"integer\",\"value\":100"));
    assertSameVerdicts(original, History.parse(Samples.hist(original)));
  }

  @Test
  void namesThatAFormatCannotHoldStayDistinct() throws IOException {
    History history = History.builder()
        .begin(1, "a#1")
        .begin(-1, "b#1")
        .begin(2, "a_1")
        .write(2, "x y", 1)
        .write(2, "x,y", 2)
        .write(2, "x_y_2", 3)
        .write(2, "", 4)
        .build();

    assertThat(Samples.hist(history))
        .isEqualTo("B1@a_1 B3@b_1 B2@a_1_2 W2(x_y,1) W2(x_y_2,2) W2(x_y_2_2,3) W2(_,4)");
    assertSameVerdicts(history, read(Samples.jsonl(history)));
  }

  @Test
  void whatAFormatCannotHoldIsRefused() throws IOException {
    History jepsen = read("{:type :ok :process 0 :value []}");
    History objects =
        History.builder().object("n", Specification.counter()).begin(1, "p").build();

    assertThatThrownBy(() -> Samples.hist(jepsen)).hasMessageContaining("Jepsen");
    assertThatThrownBy(jepsen::decomposed).hasMessageContaining("Jepsen");
    assertThatThrownBy(() -> Samples.jsonl(objects)).hasMessageContaining("objects");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(delimiter = '|', textBlock = """
          a release of a read | B1@p R1(x,0) E1(x) C1 OK1    | B1@p B2 R2(x,0) C2 OK2 C1 OK1
          a read while live   | B1 W1(x,1) B2 R2(x,1) C1 OK1 | B1 B3 W3(x,1) C3 OK3 B2 R2(x,1) C1 OK1
          a read once pending | B1 W1(x,1) C1 B2 R2(x,1) OK1 | B1 W1(x,1) C1 B2 R2(x,1) OK1
          its own read        | B1 W1(x,1) R1(x,1) C1 OK1    | B1 W1(x,1) R1(x,1) C1 OK1
          an abort            | B1 W1(x,1) E1(x) A1          | B1 W1(x,1) E1(x) A1
          """)
  void onlyCommittedEarlyReleasersAreSplit(String name, String before, String after)
      throws IOException {
    assertThat(Samples.hist(History.parse(before).decomposed())).isEqualTo(after);
  }

  @Test
  void thePublicExampleDecomposesToAnOpaqueHistory() throws IOException {
    Map<String, History> rows = new HashMap<>();
    Samples.sharedRows("small.tsv").forEach(row -> rows.put(row[0], History.parse(row[1])));
    History decomposed = rows.get("read-released-early").decomposed();
    History expected = rows.get("read-released-early-all-decomposed");

    String numbers = "(?<=[BRWCK])\\d+";
    assertThat(Samples.hist(decomposed).replaceAll(numbers, ""))
        .isEqualTo(Samples.hist(expected).replaceAll(numbers, ""));
    assertSameVerdicts(expected, decomposed);
  }

  private void assertSurvives(String events) throws IOException {
    assertThat(Samples.hist(read(Samples.jsonl(History.parse(events))))).isEqualTo(events);
  }

  private static void assertSameVerdicts(History original, History copy) {
    for (Condition condition : Condition.values()) {
      assertThat(Samples.outcome(copy, condition))
          .as(condition.toString())
          .isEqualTo(Samples.outcome(original, condition));
    }
  }

  private History read(String text) throws IOException {
    return Samples.read(folder.resolve("h"), text);
  }
}
