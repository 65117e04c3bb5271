package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.order.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Chooses the reader or the writer of a history. The notations are in docs/formats.md. */
public final class Formats {
  private static final Pattern RECORDING = Pattern.compile(
      "\\{\\s*\"event\"|\\{[^\n{\\[]*\"format\"\\s*:\\s*\"" + RecordingWriter.FORMAT + "\"");
  private static final Pattern JSON = Pattern.compile("\\[?\\s*\\{\\s*\"");
  private static final Pattern JEPSEN_FIELD =
      Pattern.compile("\"process\"|\"type\"\\s*:\\s*\":?(invoke|ok|fail|info)\"");

  /** A {@code #} begins a comment of {@code .hist}, unless it tags a record or discards a value. */
  private static final Pattern EDN = Pattern.compile("[{\\[(;^]|#_\\s*[{\\[]|#[\\w./-]+ ?\\{\\s*:");

  private Formats() {}

  /** Throws {@link Budget.Exhausted} after the budget's time. */
  public static Trace read(Path file, Budget budget) throws IOException {
    try (Text text = new Text(Files.newInputStream(file), budget)) {
      String opening = text.opening();
      if (opening.isEmpty()) {
        text.requireWhole();
        throw new MalformedHistoryException(0, "the file is empty");
      }
      // A recording says what it is, whatever it has been named.
      if (RECORDING.matcher(opening).lookingAt()) {
        return RecordingReader.read(text);
      }
      return switch (notation(file, opening)) {
        case "edn" -> JepsenReader.read(new EdnEntries(text), text);
        case "json" -> JepsenReader.read(new JsonEntries(text), text);
        case "jsonl" -> RecordingReader.read(text);
        default -> HistParser.read(text);
      };
    }
  }

  public static void writeHist(Trace trace, OutputStream out) throws IOException {
    requireExpressible(trace, "the .hist notation");
    HistWriter.write(trace, out);
  }

  public static void writeRecording(Trace trace, OutputStream out) throws IOException {
    requireExpressible(trace, "a recording");
    RecordingExport.write(trace, out);
  }

  private static String notation(Path file, String opening) {
    String name =
        String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    for (String extension : List.of("hist", "edn", "json")) {
      if (name.endsWith("." + extension)) {
        return extension;
      }
    }
    // Jepsen histories come as JSON Lines too.
    if (name.endsWith(".jsonl") && !JEPSEN_FIELD.matcher(opening).find()) {
      return "jsonl";
    }
    if (JSON.matcher(opening).lookingAt()) {
      return "json";
    }
    return EDN.matcher(opening).lookingAt() ? "edn" : "hist";
  }

  private static void requireExpressible(Trace trace, String format) {
    if (trace.detail() != Trace.Detail.FULL) {
      throw new UnsupportedOperationException(format + " cannot hold a Jepsen history, which does"
          + " not say when its operations ran or what its failed transactions read");
    }
    if (trace.hasObjects()) {
      throw new UnsupportedOperationException(format + " cannot hold objects, only registers");
    }
  }
}
