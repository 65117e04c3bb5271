package dev.opaline.checker.event;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Txn;
import java.util.List;
import java.util.Optional;

/** The one implementation of {@link Verdict}. */
public record Finding(Condition condition, Outcome outcome, String explanation, Evidence evidence)
    implements Verdict {

  public Finding(Condition condition, Outcome outcome, String explanation) {
    this(condition, outcome, explanation, Evidence.NONE);
  }

  @Override
  public Optional<String> anomaly() {
    return Optional.ofNullable(evidence.anomaly());
  }

  @Override
  public List<String> transactions() {
    return evidence.transactions().stream().map(Txn::name).toList();
  }

  @Override
  public String toString() {
    return condition + " " + outcome + ": " + explanation;
  }
}
