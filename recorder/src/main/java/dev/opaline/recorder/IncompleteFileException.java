package dev.opaline.recorder;

import java.io.IOException;

/** The recording's file could not be written whole. The checks saw every event all the same. */
public final class IncompleteFileException extends IOException {
  private static final long serialVersionUID = 1;

  private final transient Report report;

  IncompleteFileException(IOException cause, Report report) {
    super(cause.getMessage(), cause);
    this.report = report;
  }

  /** Returns the report that {@link Recorder#finish} would have. It is not serialized. */
  public Report report() {
    return report;
  }
}
