package dev.opaline.benchmarks.peer;

import dev.opaline.benchmarks.suite.Work;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Balances that add up to nothing. Whatever finds that they do not, throws. */
public final class Ledger<T, N> {
  private final Peer<T, N, ?> peer;
  private final List<N> balances;

  public Ledger(Peer<T, N, ?> peer, int size) {
    this.peer = peer;
    balances = Stream.generate(() -> peer.number(0)).limit(size).toList();
  }

  public long transfer(SplittableRandom random) {
    N from = balances.get(random.nextInt(balances.size()));
    N to = balances.get(random.nextInt(balances.size()));
    return peer.update(tx -> move(tx, from, to));
  }

  /** Also spends about so many nanoseconds inside the block. */
  public long transferAndWork(SplittableRandom random, int nanos) {
    N from = balances.get(random.nextInt(balances.size()));
    N to = balances.get(random.nextInt(balances.size()));
    return peer.update(tx -> {
      Work.forAbout(nanos);
      return move(tx, from, to);
    });
  }

  /** Adds up so many neighbouring balances. */
  public long sum(SplittableRandom random, int count) {
    int start = random.nextInt(balances.size() - count + 1);
    return peer.read(tx -> sum(tx, start, count));
  }

  /** Changes every balance in one transaction. There must be an even number of them. */
  public long shiftAll() {
    return peer.update(tx -> {
      long amount = 1;
      for (N balance : balances) {
        peer.add(tx, balance, amount);
        amount = -amount;
      }
      return 0;
    });
  }

  public long audit() {
    long total = peer.scan(tx -> sum(tx, 0, balances.size()));
    if (total != 0) {
      throw new IllegalStateException("The balances add up to " + total);
    }
    return total;
  }

  /** Returns 0, which no contender has to allocate a box for. */
  private long move(T tx, N from, N to) {
    peer.add(tx, from, -1);
    peer.add(tx, to, 1);
    return 0;
  }

  private long sum(T tx, int start, int count) {
    long sum = 0;
    for (int i = start; i < start + count; i++) {
      sum += peer.get(tx, balances.get(i));
    }
    return sum;
  }
}
