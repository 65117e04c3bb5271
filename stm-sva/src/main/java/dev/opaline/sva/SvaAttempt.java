package dev.opaline.sva;

import static dev.opaline.AbortCause.CASCADE;
import static java.util.Objects.requireNonNull;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.BitsCell;
import dev.opaline.engine.Cell;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Memory;
import dev.opaline.engine.Mode;
import dev.opaline.engine.ObjectCell;
import dev.opaline.engine.Write;
import dev.opaline.fences.Participant;
import dev.opaline.sva.Ticket.Stage;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The Supremum Versioning Algorithm, as in section 4 of Siek and Wojciechowski, "Proving Opacity of
 * Transactional Memory with Early Release".
 *
 * <p>An attempt takes a {@link Ticket} for each cell that it has declared, waits for its turn at
 * each access, and passes the turn on after its last. Attempts are serialized in ticket order.
 *
 * <p>The paper's transactions never roll back, and these do. So a cell holds only committed values.
 * A released write is forwarded on its ticket and written back at commit, when the attempt is first
 * in all its lines and nothing that it saw can be taken back any more. An attempt that aborts
 * instead sets off a {@link Cascade}. A certain attempt waits to be first before its block starts,
 * so it sees only committed values and no cascade reaches it.
 *
 * <p>An attempt that has declared nothing takes no tickets. The {@link Gate} lets it run alone, and
 * orders its accesses as a lock would.
 */
final class SvaAttempt extends Attempt {
  private final Gate gate;
  private final Participant participant;
  private final AtomicLong lastVersion;

  /** Null while running alone. */
  private @Nullable Holder holder;

  private boolean logsReads;
  private boolean hasSeenUncommitted;
  private long version;

  SvaAttempt(Memory memory, Gate gate, Participant participant, AtomicLong lastVersion) {
    super(memory);
    this.gate = gate;
    this.participant = participant;
    this.lastVersion = lastVersion;
  }

  @Override
  protected void start(Mode mode, @Nullable Declaration declaration) {
    logsReads = mode != Mode.GLANCE;
    hasSeenUncommitted = false;
    if (declaration == null) {
      startAlone();
      return;
    }
    Holder own = new Holder(declaration);
    holder = own;
    gate.enterWithOthers(this, participant);
    takeTickets(own);
    if (mode == Mode.CERTAIN) {
      awaitEarlierAttempts(own);
    }
  }

  private void startAlone() {
    gate.enterAlone(this, participant);
    if (reporter != null) {
      version = lastVersion.incrementAndGet();
      reporter.begin(version - 1);
    }
  }

  private void takeTickets(Holder own) {
    if (reporter == null) {
      own.takeTickets(null);
      return;
    }
    // The recorded beginning precedes the tickets, or a later ticket might seem to have ended
    // first.
    reporter.begin(lastVersion.get());
    own.takeTickets(lastVersion);
    version = own.version;
    reporter.extend(version - 1);
  }

  @Override
  protected void awaitTurn(int slot) {
    Holder own = requireNonNull(holder);
    own.await(own.tickets[slot], Stage.TURN, this);
    signalIfCascaded(own);
  }

  @Override
  protected long loadBits(BitsCell cell) {
    Ticket copy = load(cell);
    return copy == null ? (long) BitsCell.VALUE.get(cell) : copy.bits;
  }

  @Override
  protected @Nullable Object loadObject(ObjectCell<?> cell) {
    Ticket copy = load(cell);
    return copy == null ? ObjectCell.VALUE.get(cell) : copy.object;
  }

  /** Returns the ticket with this attempt's copy of the value, or null when running alone. */
  private @Nullable Ticket load(Cell cell) {
    if (logsReads) {
      reads.add(cell);
    }
    Holder own = holder;
    if (own == null) {
      return null;
    }
    Ticket ticket = own.tickets[own.declaration.slotOf(cell)];
    if (!ticket.loaded) {
      ticket.line.load(ticket);
      // After the copy: a cascade dooms before it restores, so a restored value is never returned
      // to an attempt that has seen the value it replaces.
      signalIfCascaded(own);
      if (ticket.source != null) {
        hasSeenUncommitted = true;
        if (reporter != null) {
          reporter.dependOn(ticket.source.version);
        }
        ticket.source = null;
      }
    }
    return ticket;
  }

  @Override
  protected boolean handOn(int slot) {
    awaitTurn(slot);
    Holder own = requireNonNull(holder);
    Ticket ticket = own.tickets[slot];
    Write write = writes.find(ticket.cell);
    if (write != null) {
      ticket.bits = write.bits();
      ticket.object = write.object();
    }
    if (reporter != null) {
      reporter.release(ticket.cell);
    }
    own.hasReleased = true;
    ticket.line.release(ticket, write != null);
    return true;
  }

  @Override
  protected boolean tryCommit() {
    if (holder != null && !awaitEarlierAttempts(holder)) {
      return false;
    }
    commitWrites();
    if (reporter != null) {
      reporter.commit(writes.isEmpty() ? 0 : version);
    }
    return true;
  }

  @Override
  protected void awaitWriters() {
    if (holder != null && hasSeenUncommitted) {
      awaitEarlierAttempts(holder);
    }
  }

  /** While this attempt has its tickets, nobody else can commit to a cell that it has read. */
  @Override
  protected boolean watchReads() {
    return holder == null || !holder.isDoomed();
  }

  @Override
  protected void withdraw() {
    if (holder != null && holder.hasReleased) {
      Cascade.from(holder);
      holder = null;
    }
  }

  @Override
  protected void finish() {
    if (holder != null) {
      holder.returnTickets();
      holder = null;
    }
    gate.leave(participant);
    if (hasCommitted()) {
      writes.wakeSleepers();
    }
  }

  /** Returns false if this attempt is doomed. If it is not by then, it never will be. */
  private boolean awaitEarlierAttempts(Holder own) {
    for (Ticket ticket : own.tickets) {
      own.await(ticket, Stage.FIRST, this);
    }
    Cell through = own.doomedThrough();
    if (through != null) {
      lose(through, CASCADE);
    }
    return through == null;
  }

  private void signalIfCascaded(Holder own) {
    Cell through = own.doomedThrough();
    if (through != null) {
      throw conflict(through, CASCADE);
    }
  }
}
