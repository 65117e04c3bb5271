package dev.opaline.checker.event;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;

/** The one implementation of {@link Verdict}. */
public record Finding(Condition condition, Outcome outcome, String explanation) implements Verdict {
  @Override
  public String toString() {
    return condition + " " + outcome + ": " + explanation;
  }
}
