package dev.opaline.monitor;

import dev.opaline.AbortCause;
import dev.opaline.HotSpot;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Details;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the refs that cause the most conflicts, and who loses to whom over each. It keeps only
 * strings. Refs that have one name, as those of a collection do, count as one.
 *
 * <p>A commit leaves no signature, so the winner of a first conflict is unknown. The loser marks
 * the cell as {@linkplain Cell#WATCHED watched}, and its next few writers sign a {@link Trace}.
 */
public final class HotSpots {
  private static final int CAPACITY = 64;

  /** A cell is traced for so many writes after a conflict. */
  private static final int SHORTEST_TRACE = 8;

  /** Each time that proves too few at a ref that is still in the table, for so many times more. */
  private static final int LENGTHENING = 16;

  private static final int LONGEST_TRACE = 1 << 23;

  private final Tally refs = new Tally(CAPACITY);

  /** Races can only misjudge when it ends, or show a loser the writer before the last. */
  private static final class Trace {
    @Nullable
    String writer;

    long thread;
    int length;
    int writesLeft;
  }

  /** One line of the report. */
  public record Spot(String ref, long conflicts, String rivals) implements HotSpot {
    @Override
    public String toString() {
      return ref + ": " + conflicts + (conflicts == 1 ? " conflict; " : " conflicts; ") + rivals;
    }
  }

  /** Counts a conflict, and traces the cell's writers for as long as the engine watches it. */
  public void lost(Cell cell, AbortCause cause, String loser) {
    Details details = cell.details();
    Trace trace = details.trace instanceof Trace present ? present : new Trace();
    String ref = cell.name();
    // A winner that has yet to sign has left the loser's own last signature standing.
    String winner = trace.thread == Thread.currentThread().getId() ? null : trace.writer;
    long conflicts = count(ref, loser + " lost to " + (winner == null ? "another" : winner));
    if (conflicts == 1 || trace.length == 0) {
      trace.length = SHORTEST_TRACE;
    } else if (trace.writesLeft <= 0) {
      trace.length = Math.min(trace.length * LENGTHENING, LONGEST_TRACE);
    }
    trace.writesLeft = trace.length;
    details.trace = trace;
    FlightEvents.conflict(ref, cause, loser, winner);
  }

  /** Names the winner of the conflicts over a cell that are about to be counted. */
  public static void blame(Cell cell, @Nullable String winner) {
    Trace trace = new Trace();
    trace.writer = winner;
    cell.details().trace = trace;
  }

  /** Signs the trace of a cell that is being committed to, and tells whether the trace goes on. */
  public static boolean written(Details details, @Nullable String name, Class<?> site) {
    if (!(details.trace instanceof Trace trace) || trace.writesLeft <= 0) {
      return false;
    }
    boolean goesOn = --trace.writesLeft > 0;
    trace.writer = goesOn ? Sites.label(name, site) : null;
    trace.thread = Thread.currentThread().getId();
    return goesOn;
  }

  private synchronized long count(String ref, String rivals) {
    Tally.Entry entry = refs.count(ref);
    entry.parts.count(rivals);
    return entry.count;
  }

  synchronized List<HotSpot> worstFirst() {
    return refs.mostFrequentFirst().map(HotSpots::spot).toList();
  }

  private static HotSpot spot(Tally.Entry ref) {
    String rivals = ref.parts
        .mostFrequentFirst()
        .map(pair -> pair.key + " (" + pair.count + ")")
        .collect(Collectors.joining(", "));
    return new Spot(ref.key, ref.count, rivals);
  }
}
