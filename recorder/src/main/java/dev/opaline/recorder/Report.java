package dev.opaline.recorder;

import dev.opaline.checker.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link Recorder} saw. */
public final class Report {
  private final long attempts;
  private final long commits;
  private final long aborts;
  private final @Nullable Verdict verdict;

  Report(long attempts, long commits, long aborts, @Nullable Verdict verdict) {
    this.attempts = attempts;
    this.commits = commits;
    this.aborts = aborts;
    this.verdict = verdict;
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

  /** Returns the checker's answer, or nothing if checking was off. */
  public Optional<Verdict> verdict() {
    return Optional.ofNullable(verdict);
  }

  @Override
  public String toString() {
    return "%d commits, %d aborts; %s"
        .formatted(commits, aborts, verdict == null ? "unchecked" : verdict);
  }
}
