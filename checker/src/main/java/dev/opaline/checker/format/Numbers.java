package dev.opaline.checker.format;

import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers transactions for a file. T3 keeps its 3, and any other gets a number that is free. */
final class Numbers {
  private static final Pattern NUMBERED =
      Pattern.compile("T(0|[1-9][0-9]{0,17})( \".*\")?", Pattern.DOTALL);

  private final long[] numbers;
  private long highest;

  Numbers(Trace trace) {
    numbers = new long[trace.transactions().size()];
    for (Txn txn : trace.transactions()) {
      Matcher numbered = NUMBERED.matcher(txn.name());
      numbers[txn.index()] = numbered.matches() ? Long.parseLong(numbered.group(1)) : -1;
      highest = Math.max(highest, numbers[txn.index()]);
    }
  }

  long of(Txn txn) {
    if (numbers[txn.index()] < 0) {
      numbers[txn.index()] = fresh();
    }
    return numbers[txn.index()];
  }

  long fresh() {
    return ++highest;
  }
}
