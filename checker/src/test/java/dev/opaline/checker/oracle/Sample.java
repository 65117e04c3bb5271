package dev.opaline.checker.oracle;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** A random history, which prints itself so that a failure can be turned into an example. */
public record Sample(Trace trace, Flavour flavour, Hints hints) {
  /** Of at most {@code size} transactions and plain accesses. */
  public static Arbitrary<Sample> upTo(int size, Flavour... flavours) {
    return Arbitraries.randomValue(random -> {
      Flavour flavour = flavours[random.nextInt(flavours.length)];
      Hints hints =
          random.nextBoolean() ? Hints.NONE : random.nextBoolean() ? Hints.TRUE : Hints.LYING;
      return new Sample(
          new SloppyEngine(random, flavour, hints).run(size - random.nextInt(3)), flavour, hints);
    });
  }

  @Override
  public String toString() {
    return trace.events().stream()
        .map(Sample::notation)
        .collect(joining(" ", "", " # hints: " + hints));
  }

  private static String notation(Event event) {
    Txn txn = event.txn();
    String who = txn.isPlain() ? "@" + txn.thread() : txn.name().substring(1);
    return switch (event.kind()) {
      case BEGIN -> "B" + who + "@" + txn.thread();
      case READ ->
        (txn.isPlain() ? "r" : "R") + who + "(" + event.variable() + "," + event.value() + ")";
      case WRITE ->
        (txn.isPlain() ? "w" : "W") + who + "(" + event.variable() + "," + event.value() + ")";
      case CALL -> who + ":" + event.variable() + "." + event.call();
      case RELEASE -> "E" + who + "(" + event.variable() + ")";
      case DEPEND -> "";
      case REQUEST_COMMIT -> "C" + who;
      case COMMIT -> "OK" + who;
      case ABORT -> "A" + who;
      case FENCE_BEGIN -> "FB" + who;
      case FENCE_END -> "FE" + who;
    };
  }
}
