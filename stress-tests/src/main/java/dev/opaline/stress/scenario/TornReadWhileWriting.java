package dev.opaline.stress.scenario;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * {@link TornRead} in a block that also writes, which reads by another path: it keeps a log, and on
 * TL2 it moves its snapshot forward.
 */
@JCStressTest
@State
public class TornReadWhileWriting extends TornRead {
  @Override
  long look() {
    return reader.compute(tx -> {
      looks.set(tx, looks.get(tx) + 1);
      return compare(tx);
    });
  }

  @Actor
  @Override
  public void write() {
    super.write();
  }

  @Actor
  @Override
  public void watch(ZZ_Result result) {
    super.watch(result);
  }
}
