package dev.opaline.benchmarks.peer;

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
    return peer.update(tx -> peer.add(tx, from, -1) + peer.add(tx, to, 1));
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
    long total = peer.scan(tx -> {
      long sum = 0;
      for (N balance : balances) {
        sum += peer.get(tx, balance);
      }
      return sum;
    });
    if (total != 0) {
      throw new IllegalStateException("The balances add up to " + total);
    }
    return total;
  }
}
