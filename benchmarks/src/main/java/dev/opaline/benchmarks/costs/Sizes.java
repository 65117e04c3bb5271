package dev.opaline.benchmarks.costs;

import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Contender;
import java.io.PrintStream;
import java.util.function.Supplier;
import org.openjdk.jol.info.GraphLayout;

/** The bytes that one more ref takes, as JOL counts them. */
public final class Sizes {
  public static final String NAME = "sizes";

  private Sizes() {}

  public static void print(PrintStream out) {
    // JOL cannot otherwise look into records.
    System.setProperty("jol.magicFieldOffset", "true");
    out.println("| Contender | Bytes for a `long` ref | Bytes for an object ref |");
    out.println("|---|--:|--:|");
    for (Contender contender : Peer.CONTENDERS) {
      Peer<?, ?, ?> peer = Peer.named(contender.name());
      out.printf(
          "| %s | %d | %d |%n",
          contender.name(), ofOneMore(() -> peer.number(0)), ofOneMore(peer::link));
    }
  }

  /** What two refs share is not counted. */
  private static long ofOneMore(Supplier<?> refs) {
    Object first = refs.get();
    return GraphLayout.parseInstance(first, refs.get()).totalSize()
        - GraphLayout.parseInstance(first).totalSize();
  }
}
