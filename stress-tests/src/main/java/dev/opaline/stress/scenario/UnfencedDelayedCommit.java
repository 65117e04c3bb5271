package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZJ_Result;

/**
 * {@link DelayedCommit} without its fence. The program has a race, and an engine that shows the bad
 * outcome here shows that the fenced test is able to fail.
 */
@Outcome(
    id = "false, 1",
    expect = ACCEPTABLE,
    desc = "The data was private first, and the writer left it alone.")
@Outcome(
    id = "true, 1",
    expect = ACCEPTABLE,
    desc = "The writer came first, and the owner wrote over its value.")
@Outcome(
    id = "true, 42",
    expect = ACCEPTABLE_INTERESTING,
    desc = "A late write-back overwrote the owner's plain write.")
@Outcome(expect = FORBIDDEN, desc = "The data holds a value that no order of the threads gives.")
@JCStressTest
@State
public class UnfencedDelayedCommit extends DelayedCommit {
  @Override
  void fence() {}

  @Actor
  @Override
  public void privatize() {
    super.privatize();
  }

  @Actor
  @Override
  public void writeIfShared(ZJ_Result result) {
    super.writeIfShared(result);
  }

  @Arbiter
  @Override
  public void inspect(ZJ_Result result) {
    super.inspect(result);
  }
}
