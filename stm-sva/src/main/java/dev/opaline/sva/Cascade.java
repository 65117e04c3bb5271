package dev.opaline.sva;

import dev.opaline.monitor.HotSpots;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes back the values that an attempt has released, and dooms all who depend on them.
 *
 * <p>Every dependent is doomed before any ticket is removed. Removal is what restores a cell's old
 * value, so nobody can read that value together with one computed from the new. A cascade that
 * meets an attempt doomed by another goes through it all the same, since the other may not have
 * finished.
 *
 * <p>The doomed lose their tickets at once, so that nobody waits while their blocks run on.
 */
final class Cascade {
  private final Set<Holder> doomed = new LinkedHashSet<>();

  /** The tickets that this sweep has passed, and so all behind them. It keeps a sweep linear. */
  private final Set<Ticket> swept = new HashSet<>();

  private final @Nullable String culprit;

  private Cascade(@Nullable String culprit) {
    this.culprit = culprit;
  }

  /** Begins with an attempt that will not commit, which reports of hot spots call the culprit. */
  static void from(Holder origin, @Nullable String culprit) {
    origin.doom(origin.declaration.cell(0));
    Cascade cascade = new Cascade(culprit);
    cascade.doomed.add(origin);
    cascade.spread();
    cascade.doomed.forEach(Holder::returnTickets);
  }

  /** The last sweep began after every doom, so none that it spares has shown them anything. */
  private void spread() {
    List<Holder> known;
    do {
      known = List.copyOf(doomed);
      swept.clear();
      for (Holder holder : known) {
        for (Ticket ticket : holder.tickets) {
          if (!swept.contains(ticket)) {
            ticket.line.forEachBehindWriter(ticket, this::doomIfDependent);
          }
        }
      }
    } while (doomed.size() > known.size());
  }

  /**
   * An attempt that has released some other cell counts even before it reads this one. A third may
   * have seen it follow the writer, and no serial order would then let it read the restored value.
   */
  private void doomIfDependent(Ticket behindWriter) {
    swept.add(behindWriter);
    Holder holder = behindWriter.holder;
    if ((behindWriter.loaded || holder.hasReleased) && doomed.add(holder)) {
      HotSpots.blame(behindWriter.cell, culprit);
      holder.doom(behindWriter.cell);
    }
  }
}
