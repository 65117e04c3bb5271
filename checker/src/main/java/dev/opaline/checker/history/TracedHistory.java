package dev.opaline.checker.history;

import dev.opaline.checker.History;
import dev.opaline.checker.format.Decomposition;
import dev.opaline.checker.format.Formats;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** The one implementation of {@link History}, which keeps {@link Trace} out of the API. */
public final class TracedHistory implements History {
  private final Trace trace;

  public TracedHistory(Trace trace) {
    this.trace = trace;
  }

  public static Trace traceOf(History history) {
    return ((TracedHistory) history).trace;
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(trace.warnings());
  }

  @Override
  public History decomposed() {
    return new TracedHistory(Decomposition.of(trace));
  }

  @Override
  public void writeHist(OutputStream out) throws IOException {
    Formats.writeHist(trace, out);
  }

  @Override
  public void writeRecording(OutputStream out) throws IOException {
    Formats.writeRecording(trace, out);
  }
}
