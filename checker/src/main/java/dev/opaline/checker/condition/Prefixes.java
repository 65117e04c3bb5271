package dev.opaline.checker.condition;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Decides a condition on every prefix without solving each. An order for one prefix serves most of
 * the shorter ones too, so only those that it leaves in doubt are solved, the longest first. Sets
 * of prefixes are sets of their lengths.
 */
final class Prefixes {
  private Prefixes() {}

  /** Returns the order of the whole trace if every prefix has one, or else why one has none. */
  static Solution solveAll(
      Trace trace, IntFunction<Solution> solve, Function<Order, BitSet> doubts) {
    BitSet open = new BitSet();
    for (Event event : trace.events()) {
      // No other event can spoil an order.
      open.set(
          event.time() + 1,
          switch (event.kind()) {
            case READ, CALL, RELEASE, COMMIT, ABORT -> true;
            default -> false;
          });
    }
    Solution whole = solve.apply(trace.length());
    Solution latest = whole;
    for (int length = trace.length(); latest instanceof Order order; latest = solve.apply(length)) {
      open.and(doubts.apply(order));
      length = open.previousSetBit(length - 1);
      if (length < 0) {
        return whole;
      }
    }
    return latest;
  }

  /**
   * The prefixes that have a read, but not yet the commit request of what it reads in this order.
   */
  static BitSet withEarlyReads(Order order) {
    BitSet doubtful = new BitSet();
    Map<Variable, Integer> requested = new HashMap<>();
    for (Step step : order.steps()) {
      Map<Variable, Integer> own = new HashMap<>();
      Txn txn = step.node().txn();
      for (Event event : step.node().operations()) {
        int request = requested.getOrDefault(event.variable(), 0);
        if (event.kind() == Kind.CALL
            || (event.kind() == Kind.READ && !own.containsKey(event.variable()))) {
          addBetween(doubtful, event.time(), request);
        }
        if (event.kind() != Kind.READ) {
          // An object's state rests on all who called it, and a register's on its last writer.
          own.put(
              event.variable(), Math.max(txn.request(), event.kind() == Kind.CALL ? request : 0));
        }
      }
      if (step.visible()) {
        requested.putAll(own);
      }
    }
    return doubtful;
  }

  /** Adds the prefixes that have the event at one time, and not that at another. */
  static void addBetween(BitSet prefixes, int has, int lacks) {
    if (has < lacks) {
      prefixes.set(has + 1, lacks + 1);
    }
  }
}
