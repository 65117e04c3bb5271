package dev.opaline.checker.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.checker.Condition;
import dev.opaline.checker.format.HistParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracles earn their trust on the public table of small histories. */
class OracleTest {
  @ParameterizedTest
  @EnumSource(names = "SNAPSHOT_ISOLATION", mode = EnumSource.Mode.EXCLUDE)
  void everyStatedVerdictIsReproduced(Condition condition) throws IOException {
    Path table = Path.of(System.getProperty("opaline.shared", "shared"), "histories", "small.tsv");
    assumeTrue(Files.exists(table), "The shared histories are absent");
    List<List<String>> rows =
        Files.readAllLines(table).stream().map(row -> List.of(row.split("\t"))).toList();
    int column = rows.get(0).indexOf(condition.toString());

    assertThat(rows.stream().skip(1).filter(row -> !row.get(column).equals("-")))
        .isNotEmpty()
        .filteredOn(row -> Oracle.holds(condition, HistParser.parse(row.get(1)))
            != row.get(column).equals("holds"))
        .extracting(row -> row.get(0))
        .isEmpty();
  }
}
