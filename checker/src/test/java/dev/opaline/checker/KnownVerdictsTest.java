package dev.opaline.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The public table of small histories, whose verdicts were computed by brute force. */
class KnownVerdictsTest {
  @ParameterizedTest
  @EnumSource(names = "SNAPSHOT_ISOLATION", mode = EnumSource.Mode.EXCLUDE)
  void everyStatedVerdictIsReproduced(Condition condition) throws IOException {
    Path table = Path.of(System.getProperty("opaline.shared", "shared"), "histories", "small.tsv");
    assumeTrue(Files.exists(table), "The shared histories are absent");
    List<List<String>> rows =
        Files.readAllLines(table).stream().map(row -> List.of(row.split("\t"))).toList();
    int column = rows.get(0).indexOf(condition.toString());
    List<List<String>> stated =
        rows.stream().skip(1).filter(row -> !row.get(column).equals("-")).toList();

    List<String> wrong = new ArrayList<>();
    for (List<String> row : stated) {
      Verdict verdict = Checker.create().check(History.parse(row.get(1)), condition);
      if (!verdict.outcome().toString().equals(row.get(column))) {
        wrong.add(row.get(0) + " " + row.get(1) + " -> " + verdict);
      }
    }

    assertThat(stated).isNotEmpty();
    assertThat(wrong).isEmpty();
  }
}
