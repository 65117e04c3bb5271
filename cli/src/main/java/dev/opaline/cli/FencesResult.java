package dev.opaline.cli;

import static dev.opaline.cli.JsonLine.writeAnswer;
import static dev.opaline.cli.JsonLine.writeLines;

import dev.opaline.litmus.OnAtomic;
import dev.opaline.litmus.fences.Fences;
import dev.opaline.litmus.fences.Fences.Mended;
import dev.opaline.litmus.fences.Fences.Racy;
import dev.opaline.litmus.fences.Fences.Undecided;
import dev.opaline.litmus.language.Text.Gap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What fences can do for one file, in each form that the command gives. */
record FencesResult(ProgramFile file, Fences.Result result) {
  ExitStatus status() {
    return raceFree()
        .map(yes -> yes ? ExitStatus.SUCCESS : ExitStatus.VIOLATION)
        .orElse(ExitStatus.UNDECIDED);
  }

  /** The answer for a mended program is a comment, so that the output is itself a program. */
  List<String> toText() {
    List<String> lines = new ArrayList<>();
    if (result instanceof Mended mended) {
      int count = mended.places().size();
      String needed = count == 1 ? "1 fence" : count + " fences";
      lines.add("# %s: race-free %s"
          .formatted(file.name(), count == 0 ? "as it is" : "with " + needed + ", and no fewer"));
      mended
          .places()
          .forEach(
              gap -> lines.add("#   in %s, after line %d".formatted(gap.thread(), gap.line())));
      mended.source().replace("\t", "  ").lines().forEach(lines::add);
    } else if (result instanceof Racy racy) {
      lines.add(file.name() + ": no fences make it race-free");
      lines.add("  This race remains with a fence in every place.");
      LitmusResult.linesOf(OnAtomic.finding(racy.race())).forEach(line -> lines.add("  " + line));
    } else if (result instanceof Undecided undecided) {
      lines.addAll(List.of(file.name() + ": undecided", "  " + undecided.reason()));
    }
    return lines.stream().map(Terminal::harmless).toList();
  }

  String toJson() {
    return JsonLine.of(json -> {
      json.writeStringField("file", file.name());
      writeAnswer(json, "raceFree", raceFree());
      json.writeArrayFieldStart("fences");
      for (Gap gap : result instanceof Mended mended ? mended.places() : List.<Gap>of()) {
        json.writeStartObject();
        json.writeStringField("thread", gap.thread());
        json.writeNumberField("afterLine", gap.line());
        json.writeNumberField("afterColumn", gap.column());
        json.writeEndObject();
      }
      json.writeEndArray();
      writeLines(json, "warnings", file.warnings());
      if (result instanceof Mended mended) {
        json.writeStringField("program", mended.source());
      } else if (result instanceof Racy racy) {
        LitmusResult.writeFinding(json, OnAtomic.finding(racy.race()));
      } else if (result instanceof Undecided undecided) {
        json.writeStringField("reason", undecided.reason());
      }
    });
  }

  private Optional<Boolean> raceFree() {
    return result instanceof Undecided ? Optional.empty() : Optional.of(result instanceof Mended);
  }
}
