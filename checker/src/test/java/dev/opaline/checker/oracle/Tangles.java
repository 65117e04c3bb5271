package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Histories of blind writers and readers, which force few dependencies and leave many choices. */
public final class Tangles {
  private Tangles() {}

  /** All transactions overlap. Each variable has two or three writers, with a reader each. */
  public static Trace withUniqueWrites(Random random, int size, int variableCount) {
    TraceBuilder trace = new TraceBuilder();
    List<Variable> variables = IntStream.range(0, variableCount)
        .mapToObj(i -> trace.register("x" + i, 0, Long::toString))
        .toList();
    List<Txn> all =
        IntStream.range(0, size).mapToObj(i -> trace.begin("T" + i, "p" + i)).toList();
    List<Txn> shuffled = new ArrayList<>(all);
    for (Variable variable : variables) {
      Collections.shuffle(shuffled, random);
      int writers = 2 + random.nextInt(2);
      for (int i = 0; i < writers; i++) {
        trace.write(shuffled.get(i), variable, i + 1);
        trace.read(shuffled.get(writers + i), variable, i + 1);
      }
    }
    all.forEach(trace::requestCommit);
    all.forEach(trace::commit);
    return trace.build(Trace.Detail.FULL);
  }
}
