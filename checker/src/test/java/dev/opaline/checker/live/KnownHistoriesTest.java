package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Histories with known verdicts. They carry no versions, so these tests make some up. */
class KnownHistoriesTest {
  private static final int TRIES = 500;

  @Test
  void noChoiceOfVersionsMakesAViolationHold() throws IOException {
    List<String> histories = historiesWhereOpacity("violated");
    assertThat(histories)
        .isNotEmpty()
        .allSatisfy(history -> assertThat(versionsThatHold(history)).isEmpty());
  }

  /** Shows that the test above tries hard enough to mean something. */
  @Test
  void someChoiceOfVersionsMakesMostOpaqueHistoriesHold() throws IOException {
    List<String> histories = historiesWhereOpacity("holds");
    assertThat(histories)
        .filteredOn(history -> versionsThatHold(history).isPresent())
        .hasSizeGreaterThan(histories.size() / 2);
  }

  private static List<String> historiesWhereOpacity(String verdict) throws IOException {
    Path table = Path.of(System.getProperty("opaline.shared", "shared"), "histories", "small.tsv");
    assumeTrue(Files.exists(table), "The shared histories are absent");
    List<List<String>> rows =
        Files.readAllLines(table).stream().map(row -> List.of(row.split("\t"))).toList();
    int history = rows.get(0).indexOf("history");
    int opacity = rows.get(0).indexOf("opacity");
    return rows.stream()
        .filter(row -> row.get(opacity).equals(verdict))
        .map(row -> row.get(history).replaceAll("@\\w+|\\bC\\d+|\\bE\\d+\\(\\w+\\)", ""))
        .toList();
  }

  private static Optional<String> versionsThatHold(String history) {
    Random random = new Random(1);
    List<String> events = List.of(history.strip().split("\\s+"));
    return Stream.generate(() -> withVersions(events, random))
        .limit(TRIES)
        .filter(claimed -> Notation.check(claimed).outcome() == HOLDS)
        .findFirst();
  }

  /** Claims what an honest clock would show, or with some chance anything near it. */
  private static String withVersions(List<String> events, Random random) {
    double lies = random.nextDouble();
    StringJoiner claimed = new StringJoiner(" ");
    int clock = 0;
    for (String event : events) {
      clock += event.startsWith("OK") ? 1 : 0;
      int version = random.nextDouble() < lies ? random.nextInt(clock + 3) : clock;
      if (event.startsWith("R") && random.nextInt(4) == 0) {
        claimed.add("X" + event.substring(1, event.indexOf('(')) + ":" + version);
      }
      claimed.add(event.startsWith("B") || event.startsWith("OK") ? event + ":" + version : event);
    }
    return claimed.toString();
  }
}
