package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/**
 * {@link DoomedTransaction} without its fence. The program has a race, and an engine that shows the
 * bad outcome here shows that the fenced test is able to fail.
 */
@Outcome(
    id = "-1",
    expect = ACCEPTABLE,
    desc = "The data was private first, and no attempt read it.")
@Outcome(id = "0", expect = ACCEPTABLE, desc = "An attempt read the data while it was shared.")
@Outcome(
    id = "1",
    expect = ACCEPTABLE_INTERESTING,
    desc = "An attempt that found the data shared saw the owner's plain write.")
@Outcome(expect = FORBIDDEN, desc = "An attempt read a value that nobody wrote.")
@JCStressTest
@State
public class UnfencedDoomedTransaction extends DoomedTransaction {
  @Override
  void fence() {}

  @Actor
  @Override
  public void privatize() {
    super.privatize();
  }

  @Actor
  @Override
  public void readIfShared(J_Result result) {
    super.readIfShared(result);
  }
}
