package dev.opaline.sva;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One attempt's place in one cell's {@link Line}. The line's lock guards what changes. */
final class Ticket extends Value {
  /** How far a ticket has come. It only moves forward. */
  enum Stage {
    /** An earlier ticket still has the cell. */
    WAITING,

    /** All earlier tickets have released the cell: the paper's access condition. */
    TURN,

    /** All earlier tickets' attempts have ended. */
    FIRST
  }

  private static final VarHandle STAGE =
      VarHandles.find(MethodHandles.lookup(), "stage", Stage.class);

  final Holder holder;
  final Cell cell;
  final Line line;

  @SuppressWarnings("UnusedVariable") // Read through the handle.
  private Stage stage = Stage.WAITING;

  boolean inLine;

  /** Whether a thread has waited for this one in the {@link Lobby} in vain. No lock guards it. */
  boolean slow;

  @Nullable
  Ticket earlier;

  @Nullable
  Ticket later;

  /** Whether the holder has copied the cell's value to this ticket. */
  boolean loaded;

  /** The holder that wrote the copy, if it had not committed then. */
  @Nullable
  Holder source;

  /** Whether this ticket has a value that the holder wrote and released, for later ones to see. */
  boolean forwards;

  Ticket(Holder holder, Cell cell) {
    this.holder = holder;
    this.cell = cell;
    this.line = (Line) cell.details().attachment(Line::new);
  }

  boolean hasReached(Stage goal) {
    // Volatile, so that the holder can wait without the lock and then sees what went before.
    return ((Stage) STAGE.getVolatile(this)).compareTo(goal) >= 0;
  }

  /** For the holder itself, as it joins the line. */
  void startAt(Stage first) {
    // Plain: others look only under the line's lock, and nobody is waiting to be woken.
    stage = first;
  }

  void advanceTo(Stage next) {
    if (!hasReached(next)) {
      // Volatile: the holder sees this before it parks, or else is seen to be waiting.
      STAGE.setVolatile(this, next);
      holder.wakeIfAwaiting(this);
    }
  }

  /** Copies a forwarded value, or else the committed one. */
  void load(@Nullable Ticket writer) {
    loaded = true;
    if (writer != null) {
      source = writer.holder;
      copy(writer);
    } else {
      cell.copyTo(this);
    }
  }
}
