package dev.opaline.runtime;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Details;
import dev.opaline.cell.Value;
import dev.opaline.engine.Context;
import dev.opaline.monitor.HotSpots;
import dev.opaline.wait.Sleeper;
import dev.opaline.wait.WaitList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the sleepers and the hot-spot traces of watched cells about one thread's commits. */
final class Watchers {
  private final Value written = new Value();

  /** Those to wake once the cells are let go. Woken earlier, they would only wait for them. */
  private final List<Sleeper> due = new ArrayList<>();

  /** Does {@link Context#notifyWatchers} for a transaction. */
  boolean written(Cell cell, boolean inPlace, @Nullable String name, Class<?> site) {
    Details details = cell.details();
    if (inPlace) {
      // Nobody can lose to this writer, which has no time to spare for signing.
      details.trace = null;
    }
    boolean traced = HotSpots.written(details, name, site);
    WaitList list = details.waitListIfAny();
    if (list == null) {
      return traced;
    }
    cell.copyTo(written);
    Sleeper next = list.written(written.bits, written.takeObject());
    if (next != null) {
      due.add(next);
    }
    return traced || !list.isEmpty();
  }

  void wake() {
    if (!due.isEmpty()) {
      due.forEach(Sleeper::wake);
      due.clear();
    }
  }
}
