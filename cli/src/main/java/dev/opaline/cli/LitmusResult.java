package dev.opaline.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.opaline.litmus.Answer;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The answer for one litmus file, in each form that the command gives. */
record LitmusResult(String file, String target, Answer answer) {
  ExitStatus status() {
    if (answer.finding().filter(finding -> finding.kind() != Finding.Kind.RACE).isPresent()) {
      return ExitStatus.VIOLATION;
    }
    return switch (answer.outcome()) {
      case ALLOWED, FORBIDDEN -> ExitStatus.SUCCESS;
      case UNDECIDED, UNSUPPORTED -> ExitStatus.UNDECIDED;
    };
  }

  List<String> toText() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    details().forEach(line -> lines.add("  " + line));
    return lines.stream().map(Terminal::harmless).toList();
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("file", file);
      json.writeStringField("on", target);
      json.writeStringField("outcome", answer.outcome().toString());
      if (answer.race().isPresent()) {
        json.writeBooleanField("race", answer.race().get());
      }
      json.writeStringField("coverage", answer.coverage());
      writeLines(json, "states", answer.states());
      if (answer.witness().isPresent()) {
        writeExample(json, answer.witness().get());
      }
      if (answer.finding().isPresent()) {
        json.writeObjectFieldStart("finding");
        json.writeStringField("kind", answer.finding().get().kind().toString());
        json.writeStringField("explanation", answer.finding().get().text());
        writeExample(json, answer.finding().get().example());
        json.writeEndObject();
      }
    });
  }

  String headline() {
    String race = answer
        .race()
        .map(racy -> racy ? "; it has a data race" : "; it is race-free")
        .orElse("");
    return "%s: %s on %s%s".formatted(file, answer.outcome(), target, race);
  }

  List<String> details() {
    List<String> lines = new ArrayList<>(answer.coverage().lines().toList());
    lines.addAll(answer.states());
    answer.witness().ifPresent(run -> addExample(lines, run));
    answer.finding().ifPresent(finding -> {
      lines.addAll((finding.kind() + ": " + finding.text()).lines().toList());
      addExample(lines, finding.example());
    });
    return lines;
  }

  private static void addExample(List<String> lines, Example run) {
    run.steps().forEach(step -> lines.add("  " + step));
    run.schedule().ifPresent(schedule -> lines.add("To run it again: --replay " + schedule));
  }

  private static void writeExample(JsonGenerator json, Example run) throws IOException {
    writeLines(json, "steps", run.steps());
    if (run.schedule().isPresent()) {
      json.writeStringField("schedule", run.schedule().get());
    }
  }

  private static void writeLines(JsonGenerator json, String field, List<String> lines)
      throws IOException {
    if (!lines.isEmpty()) {
      json.writeFieldName(field);
      json.writeArray(lines.toArray(String[]::new), 0, lines.size());
    }
  }
}
