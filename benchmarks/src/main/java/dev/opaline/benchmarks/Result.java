package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Suite.Row;
import java.util.Map;
import java.util.Objects;

/** The scores of one row, by contender. */
record Result(Row row, Map<String, Score> scores) {
  Score score(String contender) {
    return Objects.requireNonNull(scores.get(contender), contender);
  }
}
