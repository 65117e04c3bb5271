package dev.opaline.litmus.atomic;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Definition 3.4 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in Transactional
 * Memory", along a run in which transactions go one at a time.
 *
 * <p>Vector clocks grow with the run, so a loop would never come back to a state. But of a thread's
 * accesses of one kind to one variable, only the latest can be the one that races: the others
 * happen before it. So a clock here is the set of the kinds whose latest access it has <em>not</em>
 * seen, and to join two clocks is to intersect them.
 */
final class HappensBefore {
  private static final BigInteger SEEN_ALL = BigInteger.ZERO;
  private static final BigInteger SEEN_NONE = SEEN_ALL.not();

  private final List<Access> watched;
  private final int threads;

  /** Those of the threads; of the last plain step; of the last fence; and of each variable. */
  private final BigInteger[] clocks;

  /** The running thread's clock before its transaction began, which is all that it publishes. */
  private BigInteger beforeBegin = SEEN_NONE;

  /** Takes the kinds of access that might race. It ignores all others. */
  HappensBefore(List<Access> watched, int threads, int variables) {
    this(watched, threads, new BigInteger[threads + 2 + variables]);
    Arrays.fill(clocks, 0, threads + 2, SEEN_ALL);
    Arrays.fill(clocks, threads + 2, clocks.length, SEEN_NONE);
  }

  private HappensBefore(List<Access> watched, int threads, BigInteger[] clocks) {
    this.watched = watched;
    this.threads = threads;
    this.clocks = clocks;
  }

  /** Only between transactions. */
  HappensBefore copy() {
    return new HappensBefore(watched, threads, clocks.clone());
  }

  /** All of the past that can still matter, between transactions. */
  List<BigInteger> state() {
    return List.of(clocks);
  }

  void begin(int thread) {
    beforeBegin = clocks[thread];
    join(thread, lastFence());
  }

  /** Returns an earlier access that races with this one. */
  Optional<Access> access(Access access) {
    int thread = access.thread();
    if (access.plain()) {
      join(thread, lastPlain());
    }
    Optional<Access> rival = unseenRival(access);
    int kind = watched.indexOf(access);
    if (kind >= 0) {
      Arrays.setAll(clocks, clock -> clock == thread ? clocks[clock] : clocks[clock].setBit(kind));
      beforeBegin = beforeBegin.setBit(kind);
    }
    if (access.plain()) {
      clocks[lastPlain()] = clocks[thread];
      if (access.write()) {
        clocks[published(access.variable())] = SEEN_NONE;
      }
    } else if (!access.write()) {
      // What a read learns comes with its response, too late to order the read itself.
      join(thread, published(access.variable()));
    }
    return rival;
  }

  /** The running transaction has committed a write. */
  void publish(int variable) {
    clocks[published(variable)] = beforeBegin;
  }

  /** A fence follows all transactions and plain steps so far, since none is under way. */
  void fence(int thread) {
    clocks[thread] = SEEN_ALL;
    clocks[lastPlain()] = SEEN_ALL;
    clocks[lastFence()] = SEEN_ALL;
  }

  private Optional<Access> unseenRival(Access access) {
    for (int kind = 0; kind < watched.size(); kind++) {
      if (clocks[access.thread()].testBit(kind) && watched.get(kind).conflictsWith(access)) {
        return Optional.of(watched.get(kind));
      }
    }
    return Optional.empty();
  }

  private void join(int clock, int other) {
    clocks[clock] = clocks[clock].and(clocks[other]);
  }

  private int lastPlain() {
    return threads;
  }

  private int lastFence() {
    return threads + 1;
  }

  private int published(int variable) {
    return threads + 2 + variable;
  }
}
