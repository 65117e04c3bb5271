package dev.opaline.cli;

import dev.opaline.checker.Verdict;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code check} says of one condition on one file. */
record Answer(
    String file,
    String condition,
    Verdict.Outcome outcome,
    String explanation,
    @Nullable String anomaly,
    List<String> transactions) {

  static Answer of(String file, Verdict verdict) {
    return new Answer(
        file,
        verdict.condition().toString(),
        verdict.outcome(),
        verdict.explanation(),
        verdict.anomaly().orElse(null),
        verdict.transactions());
  }

  static Answer undecided(String file, String condition, String reason) {
    return new Answer(file, condition, Verdict.Outcome.UNDECIDED, reason, null, List.of());
  }

  /** The explanation is indented, so that no name in it can pass for another verdict. */
  List<String> toText() {
    String headline =
        file + ": " + condition + " " + outcome + (anomaly == null ? "" : " (" + anomaly + ")");
    return Stream.concat(Stream.of(headline), explanation.lines().map(line -> "  " + line))
        .map(Terminal::harmless)
        .toList();
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("file", file);
      json.writeStringField("condition", condition);
      json.writeStringField("verdict", outcome.toString());
      json.writeStringField("explanation", explanation);
      json.writeStringField("anomaly", anomaly);
      json.writeArrayFieldStart("transactions");
      for (String transaction : transactions) {
        json.writeString(transaction);
      }
      json.writeEndArray();
    });
  }
}
