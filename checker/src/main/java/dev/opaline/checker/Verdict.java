package dev.opaline.checker;

import dev.opaline.checker.event.Finding;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Whether a history meets a condition, and why. */
public sealed interface Verdict permits Finding {
  /** The three answers. */
  enum Outcome {
    /** The history meets the condition. */
    HOLDS,

    /** It does not. */
    VIOLATED,

    /** The checker could not tell. This is not a pass. */
    UNDECIDED;

    /** Returns the name in lower case, as the command line prints it. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the condition that was checked. */
  Condition condition();

  /** Returns the answer. */
  Outcome outcome();

  /** Returns the evidence in plain sentences, for people. The wording may change. */
  String explanation();

  /** Returns the usual name of a violation, such as "write skew", if it has one. */
  Optional<String> anomaly();

  /**
   * Returns the names of the transactions in their serial or commit order if the condition holds,
   * and those that matter if it is violated. A live check keeps none.
   */
  List<String> transactions();
}
