package dev.opaline.sva;

import static dev.opaline.AbortCause.CASCADE;
import static java.util.Objects.requireNonNull;

import dev.opaline.cell.Cell;
import dev.opaline.engine.Attempt;
import dev.opaline.engine.BufferedAttempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Mode;
import dev.opaline.log.Write;
import dev.opaline.sva.Ticket.Stage;
import dev.opaline.wait.Sleeper;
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
 * <p>A block that has declared nothing runs as an {@link UndeclaredAttempt} instead.
 */
final class SvaAttempt extends BufferedAttempt {
  private final Gate.Pass gate;
  private final Lobby.Pass lobby;
  private final Attempt undeclared;

  /** Null between attempts. */
  private @Nullable Holder holder;

  private boolean hasSeenUncommitted;

  /** Whether {@link #commit} has begun to write back, and not ended. */
  private boolean writingBack;

  SvaAttempt(Context context, Gate.Pass gate, Lobby.Pass lobby, Attempt undeclared) {
    super(context);
    this.gate = gate;
    this.lobby = lobby;
    this.undeclared = undeclared;
  }

  @Override
  public boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    if (declaration == null) {
      return false;
    }
    logsReads = true;
    hasSeenUncommitted = false;
    Holder own = new Holder(declaration);
    lobby.awaitRoomFor(own, context);
    holder = own;
    if (!gate.tryEnter()) {
      gate.openAndEnter(context.deadline());
    }
    takeTickets(own);
    if (!mode.mayLose()) {
      awaitEarlierAttempts(own);
    }
    return true;
  }

  @Override
  public Attempt successor() {
    return undeclared;
  }

  private void takeTickets(Holder own) {
    if (reporter == null) {
      own.takeTickets(null);
      return;
    }
    // The recorded beginning comes first, or a later ticket might seem to have ended before it.
    reporter.begin();
    own.takeTickets(reporter.order);
    reporter.observer.extend(own.version - 1);
  }

  @Override
  public void awaitTurn(int slot) {
    Holder own = requireNonNull(holder);
    own.await(own.tickets[slot], Stage.TURN, context);
    signalIfCascaded(own);
  }

  @Override
  protected void load(Cell cell) {
    Holder own = requireNonNull(holder);
    Ticket ticket = own.tickets[own.declaration.slotOf(cell)];
    if (!ticket.loaded) {
      reads.add(cell);
      ticket.line.load(ticket, context);
      // After the copy: a cascade dooms before it restores, so a restored value is never returned
      // to an attempt that has seen the value it replaces.
      signalIfCascaded(own);
      if (ticket.source != null) {
        hasSeenUncommitted = true;
        if (reporter != null) {
          reporter.observer.dependOn(ticket.source.version);
        }
        ticket.source = null;
      }
    }
    value.copy(ticket);
  }

  @Override
  public boolean handOn(int slot) {
    awaitTurn(slot);
    Holder own = requireNonNull(holder);
    Ticket ticket = own.tickets[slot];
    Write write = writes.find(ticket.cell);
    if (write != null) {
      ticket.copy(write);
    }
    if (reporter != null) {
      reporter.release(ticket.cell);
    }
    if (!own.hasReleased) {
      own.hasReleased = true;
    }
    ticket.line.release(ticket, write != null);
    return true;
  }

  @Override
  public void prepare() {
    super.prepare();
    Holder own = requireNonNull(holder);
    awaitEarlierAttempts(own);
    signalIfCascaded(own);
  }

  @Override
  public void commit() {
    writingBack = true;
    for (Write write = writes.newest(); write != null; write = write.previous) {
      write.writeBack();
      if (write.cell().isWatched()) {
        write.cell().setWatched(context.notifyWatchers(write.cell()));
      }
    }
    writingBack = false;
    if (reporter != null) {
      reporter.commit(writes.isEmpty() ? 0 : requireNonNull(holder).version);
    }
  }

  @Override
  public void awaitWriters() {
    if (holder != null && hasSeenUncommitted) {
      awaitEarlierAttempts(holder);
      Cell through = holder.doomedThrough();
      if (through != null) {
        context.conflict(through, CASCADE);
      }
    }
  }

  /**
   * Unless this attempt has lost its tickets, nobody else can commit to a cell that it has read.
   */
  @Override
  public boolean watchReads(Sleeper sleeper) {
    return super.watchReads(sleeper) && !requireNonNull(holder).isDoomed();
  }

  @Override
  public void withdraw() {
    if (holder != null && holder.hasReleased) {
      Cascade.from(holder, holder.isFollowed() ? context.label() : null);
      holder = null;
    }
  }

  @Override
  public void finish() {
    if (writingBack) {
      commit();
    }
    if (holder != null) {
      holder.returnTickets();
      holder = null;
    }
    gate.leave();
    lobby.leave();
    super.finish();
  }

  /** If this attempt is not doomed by then, it never will be. */
  private void awaitEarlierAttempts(Holder own) {
    for (Ticket ticket : own.tickets) {
      own.await(ticket, Stage.FIRST, context);
    }
  }

  private void signalIfCascaded(Holder own) {
    Cell through = own.doomedThrough();
    if (through != null) {
      throw context.conflict(through, CASCADE);
    }
  }
}
