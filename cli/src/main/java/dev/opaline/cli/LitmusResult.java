package dev.opaline.cli;

import static dev.opaline.cli.JsonLine.writeAnswer;
import static dev.opaline.cli.JsonLine.writeLines;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.opaline.litmus.Answer;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The answer for one litmus file, in each form that the command gives. */
record LitmusResult(ProgramFile file, String target, Answer answer) {
  ExitStatus status() {
    if (answer.finding().filter(finding -> finding.kind() != Finding.Kind.RACE).isPresent()
        || answer.to(Question.REFINES).equals(Optional.of(false))) {
      return ExitStatus.VIOLATION;
    }
    return isAnswered() ? ExitStatus.SUCCESS : ExitStatus.UNDECIDED;
  }

  private boolean isAnswered() {
    return (answer.outcome() == Outcome.ALLOWED || answer.outcome() == Outcome.FORBIDDEN)
        && (!answer.asked().containsKey(Question.REFINES)
            || answer.to(Question.REFINES).isPresent());
  }

  List<String> toText() {
    List<String> lines = new ArrayList<>(List.of(headline()));
    details().forEach(line -> lines.add("  " + line));
    return lines.stream().map(Terminal::harmless).toList();
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("file", file.name());
      json.writeStringField("on", target);
      json.writeStringField("outcome", answer.outcome().toString());
      json.writeBooleanField("complete", answer.complete());
      for (Question question : answer.asked().keySet()) {
        writeAnswer(json, question.toString(), answer.to(question));
      }
      writeLines(json, "warnings", file.warnings());
      json.writeStringField("coverage", answer.coverage());
      writeLines(json, "states", answer.states());
      if (answer.witness().isPresent()) {
        writeExample(json, answer.witness().get());
      }
      if (answer.finding().isPresent()) {
        writeFinding(json, answer.finding().get());
      }
    });
  }

  String headline() {
    return file.name() + ": " + verdict();
  }

  /** The answers, and whether they are proved. */
  String verdict() {
    String proof = answer.complete() ? " (proved)" : isAnswered() ? " (bounded, not a proof)" : "";
    String others = answer.asked().keySet().stream()
        .map(question -> "; " + question.inWords(answer.to(question)))
        .collect(joining());
    // A bound that leaves a race open has no bearing on the outcome.
    return answer.outcome() + " on " + target
        + (answer.asked().containsKey(Question.REFINES) ? others + proof : proof + others);
  }

  private List<String> details() {
    List<String> lines = new ArrayList<>(answer.coverage().lines().toList());
    lines.addAll(answer.states());
    answer.witness().ifPresent(run -> addExample(lines, run));
    answer.finding().ifPresent(finding -> lines.addAll(linesOf(finding)));
    return lines;
  }

  static List<String> linesOf(Finding finding) {
    List<String> lines =
        new ArrayList<>((finding.kind() + ": " + finding.text()).lines().toList());
    addExample(lines, finding.example());
    return lines;
  }

  static void writeFinding(JsonGenerator json, Finding finding) throws IOException {
    json.writeObjectFieldStart("finding");
    json.writeStringField("kind", finding.kind().toString());
    json.writeStringField("explanation", finding.text());
    writeExample(json, finding.example());
    json.writeEndObject();
  }

  private static void addExample(List<String> lines, Example run) {
    run.lines().forEach(step -> lines.add("  " + step));
    run.schedule().ifPresent(schedule -> lines.add("To run it again: --replay " + schedule));
  }

  private static void writeExample(JsonGenerator json, Example run) throws IOException {
    writeLines(json, "steps", run.lines());
    if (run.schedule().isPresent()) {
      json.writeStringField("schedule", run.schedule().get());
    }
  }
}
