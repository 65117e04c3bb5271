package dev.opaline.recorder;

import dev.opaline.checker.History;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.HistoryCollector;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Recorder} saw. */
public final class Report {
  private final long attempts;
  private final long commits;
  private final long aborts;
  private final @Nullable Verdict verdict;
  private final @Nullable Verdict raceVerdict;
  private @Nullable HistoryCollector unbuilt;
  private Optional<History> history = Optional.empty();
  private @Nullable MalformedHistoryException malformed;

  Report(
      Dispatcher counts,
      @Nullable Verdict verdict,
      @Nullable Verdict raceVerdict,
      @Nullable HistoryCollector events) {
    this.attempts = counts.begun();
    this.commits = counts.commits();
    this.aborts = counts.aborts();
    this.verdict = verdict;
    this.raceVerdict = raceVerdict;
    this.unbuilt = events;
  }

  /** Returns the number of attempts that committed. */
  public long commits() {
    return commits;
  }

  /** Returns the number of attempts that ended without effect, for whatever reason. */
  public long aborts() {
    return aborts;
  }

  /** Returns the number of attempts that were checked, aborted and unfinished ones too. */
  public long checked() {
    return verdict == null ? 0 : attempts;
  }

  /** Returns the live check's answer on opacity, or nothing if checking was off. */
  public Optional<Verdict> verdict() {
    return Optional.ofNullable(verdict);
  }

  /** Returns the answer on race freedom, or nothing unless races were to be detected. */
  public Optional<Verdict> raceVerdict() {
    return Optional.ofNullable(raceVerdict);
  }

  /**
   * Returns the history, if it was to be kept and anything happened. The first call builds it, in
   * time linear in its length.
   *
   * @throws MalformedHistoryException if the engine reported what no history can hold, such as a
   *     fence that ended too soon
   */
  public synchronized Optional<History> history() {
    if (unbuilt != null) {
      try {
        history = unbuilt.build();
      } catch (MalformedHistoryException e) {
        malformed = e;
      }
      unbuilt = null;
    }
    if (malformed != null) {
      throw malformed;
    }
    return history;
  }

  @Override
  public String toString() {
    return "%d commits, %d aborts; %s%s"
        .formatted(
            commits,
            aborts,
            verdict == null ? "unchecked" : verdict,
            raceVerdict == null ? "" : "\n" + raceVerdict);
  }
}
