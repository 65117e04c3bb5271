package dev.opaline.sva;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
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

  final Holder holder;
  final Cell cell;
  final Line line;

  /** Volatile, so that the holder can wait without the lock and then sees what went before. */
  volatile Stage stage = Stage.WAITING;

  boolean inLine;

  /** How many tickets were in the line when this one joined it. */
  int joinedBehind;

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
    return stage.compareTo(goal) >= 0;
  }

  void advanceTo(Stage next) {
    if (!hasReached(next)) {
      stage = next;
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
