package dev.opaline.checker.race;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.event.ValueKind;
import dev.opaline.checker.history.Evidence;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first race between a plain and a transactional access, in one pass with vector clocks.
 *
 * <p>Happens-before is Definition 3.4 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization
 * in Transactional Memory", without client order: Java does not order plain accesses. In its place
 * stand the starts and ends of threads, and declared synchronization. The other party to those is
 * unknown, so they are taken to involve every thread that they could.
 *
 * <p>A transaction's accesses may be reported late, and that changes nothing. They all bear the
 * time of its beginning, which no other thread can learn before its end. So a plain access that is
 * reported while it runs never comes after them, whichever was reported first.
 *
 * <p>A new thread comes after all that a dead one did, so it can carry on in the dead one's slot.
 * Clocks are therefore only as long as the most threads that were ever alive at once.
 */
public final class RaceDetector implements EventSink {
  private final Map<String, Strand> strands = new HashMap<>();
  private final BitSet slots = new BitSet();
  private final LongObjectHashMap<Transaction> running = new LongObjectHashMap<>();
  private final LongObjectHashMap<Location> locations = new LongObjectHashMap<>();
  private final Publications publications = new Publications();

  /** What happens before a fence's beginning, and so before each transaction that begins later. */
  private Clock afterFence = Clock.ZERO;

  /** What happens before a transaction's end, and so before each fence that ends later. */
  private Clock beforeFence = Clock.ZERO;

  /** What happens before the next step of every thread. */
  private Clock common = Clock.ZERO;

  private long now;
  private long plainAccesses;
  private @Nullable StackTraceElement nextSite;
  private @Nullable Race firstRace;

  /** Creates a detector that has seen no event. */
  public RaceDetector() {}

  /** Returns the verdict on the events so far. */
  public Verdict verdict() {
    if (firstRace == null) {
      return new Finding(
          Condition.RACE_FREEDOM,
          Outcome.HOLDS,
          "Happens-before orders each plain access (%d in all) with every transactional one that conflicts with it."
              .formatted(plainAccesses));
    }
    return new Finding(
        Condition.RACE_FREEDOM,
        Outcome.VIOLATED,
        firstRace.explanation(),
        new Evidence(Race.ANOMALY, List.of(), List.of(), List.of()));
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    locations.put(variable, new Location(variable, name));
  }

  @Override
  public void forget(long variable) {
    locations.remove(variable);
    publications.forget(variable);
  }

  @Override
  public void at(StackTraceElement site) {
    nextSite = site;
  }

  @Override
  public void begin(long id, String thread, long snapshot, @Nullable String name) {
    Strand strand = strand(thread);
    // The time before the transaction's own is for plain accesses inside its block. They take
    // effect at once, so the transaction publishes them.
    Clock published = strand.past.join(common).advance(strand.slot, ++now);
    Span span = new Span(id, name, ++now, takeSite());
    Transaction txn =
        new Transaction(strand, span, published, published.join(afterFence), snapshot);
    strand.running = txn;
    running.put(id, txn);
    publications.begin(txn);
  }

  @Override
  public void extend(long id, long snapshot) {
    publications.extend(running.get(id), snapshot);
  }

  @Override
  public void read(long id, long variable, long value) {
    Transaction txn = running.get(id);
    // What a read learns comes with its response, too late to order the read itself.
    accessInTransaction(txn, variable, false);
    txn.past = txn.past.join(publications.read(txn, variable));
  }

  @Override
  public void write(long id, long variable, long value) {
    Transaction txn = running.get(id);
    accessInTransaction(txn, variable, true);
    txn.write(variable);
  }

  @Override
  public void undo(long id, long writes) {
    running.get(id).undo(writes);
  }

  @Override
  public void release(long id, long variable) {
    publications.release(running.get(id), variable);
  }

  @Override
  public void dependOn(long id, long version) {
    running.get(id).dependsOn = version;
  }

  @Override
  public void commit(long id, long version) {
    publications.commit(end(id), version);
  }

  @Override
  public void abort(long id) {
    publications.abort(end(id), running);
  }

  private Transaction end(long id) {
    Transaction txn = running.remove(id);
    Strand strand = txn.strand;
    txn.span.end = ++now;
    strand.running = null;
    strand.lastEnded = txn.span;
    strand.past = txn.past.advance(strand.slot, now);
    beforeFence = beforeFence.join(strand.past);
    return txn;
  }

  @Override
  public void plainRead(String thread, long variable, long value) {
    accessPlainly(strand(thread), variable, false);
  }

  @Override
  public void plainWrite(String thread, long variable, long value) {
    accessPlainly(strand(thread), variable, true);
    publications.forget(variable);
  }

  @Override
  public void fenceBegin(String thread) {
    afterFence = afterFence.join(strand(thread).past);
  }

  @Override
  public void fenceEnd(String thread, boolean completed) {
    if (completed) {
      Strand strand = strand(thread);
      strand.past = strand.past.join(beforeFence);
    }
  }

  @Override
  public void asyncFenceBegin(String fence, String thread) {
    fenceBegin(thread);
  }

  @Override
  public void asyncFenceEnd(String fence) {
    common = common.join(beforeFence);
  }

  @Override
  public void threadSeen(String thread) {
    int slot = slots.nextClearBit(0);
    slots.set(slot);
    strands.put(thread, new Strand(thread, slot, allFinished()));
  }

  @Override
  public void threadEnded(String thread) {
    Strand strand = strands.remove(thread);
    if (strand != null) {
      common = common.join(strand.past);
      slots.clear(strand.slot);
    }
  }

  @Override
  public void synchronize() {
    common = allFinished();
  }

  /** Nobody knows of a later time in a live thread's slot than that thread itself. */
  private Clock allFinished() {
    long[] own = new long[slots.length()];
    strands.values().forEach(strand -> own[strand.slot] = strand.past.at(strand.slot));
    return common.join(Clock.of(own));
  }

  private void accessInTransaction(Transaction txn, long variable, boolean write) {
    Strand strand = txn.strand;
    Access access =
        new Access(strand.name, strand.slot, txn.span.begin, false, write, txn.span, takeSite());
    check(variable, access, txn.past);
  }

  private void accessPlainly(Strand strand, long variable, boolean write) {
    plainAccesses++;
    Transaction block = strand.running;
    if (block == null) {
      strand.past = strand.past.join(common).advance(strand.slot, ++now);
    }
    Clock past = block == null ? strand.past : block.past.join(common);
    long time = block == null ? now : block.published.at(strand.slot);
    check(
        variable,
        new Access(strand.name, strand.slot, time, true, write, strand.lastEnded, takeSite()),
        past);
  }

  private void check(long variable, Access access, Clock past) {
    if (firstRace == null) {
      Location location = locations.get(variable);
      Access rival = location.rivalOf(access, past);
      if (rival == null) {
        location.add(access, past);
      } else {
        firstRace = Race.of(location, access, rival);
      }
    }
  }

  private Strand strand(String thread) {
    return requireNonNull(strands.get(thread), "An event came from a thread that was not seen");
  }

  private @Nullable StackTraceElement takeSite() {
    StackTraceElement site = nextSite;
    nextSite = null;
    return site;
  }
}
