package dev.opaline.checker.html;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.List;

/**
 * The time that a transaction or a fence takes.
 *
 * @param owner the transaction, or either end of the fence
 * @param style its class in the style sheet
 * @param end may be {@link Txn#NEVER}
 */
record Box(Txn owner, String style, int begin, int end) {
  /** The boxes around these transactions, where a fence's two ends share one. */
  static List<Box> around(List<Txn> transactions, Trace trace) {
    return transactions.stream()
        .filter(txn -> !txn.isPlain() || isFence(txn, transactions))
        .map(txn -> txn.isPlain()
            ? ofFence(txn, trace)
            : new Box(txn, Words.status(txn), txn.begin(), txn.end()))
        .toList();
  }

  private static boolean isFence(Txn plain, List<Txn> drawn) {
    return kind(plain) == Kind.FENCE_BEGIN
        || (kind(plain) == Kind.FENCE_END && !drawn.contains(plain.previous()));
  }

  private static Box ofFence(Txn plain, Trace trace) {
    if (kind(plain) == Kind.FENCE_END) {
      return new Box(plain, "fence", requireNonNull(plain.previous()).begin(), plain.end());
    }
    // A thread that goes on to anything but the fence's end has given up waiting.
    int end = trace
        .transactions()
        .subList(plain.index() + 1, trace.transactions().size())
        .stream()
        .filter(later -> later.thread().equals(plain.thread()))
        .findFirst()
        .map(next -> kind(next) == Kind.FENCE_END ? next.end() : plain.end())
        .orElse(Txn.NEVER);
    return new Box(plain, "fence", plain.begin(), end);
  }

  private static Kind kind(Txn txn) {
    return txn.events().get(0).kind();
  }
}
