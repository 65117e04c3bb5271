package dev.opaline.benchmarks.core;

import dev.opaline.benchmarks.peer.Peer;
import java.util.Arrays;

/**
 * A bank on any {@link Peer}, which wraps each block in a second lambda. That is lost in the time
 * of the slower contenders. The faster ones would feel it, so each has a bank of its own.
 */
final class PeerBank<T, N> implements Bank {
  private final Peer<T, N, ?> peer;

  @SuppressWarnings("unchecked")
  private final N[] balances = (N[]) new Object[ACCOUNTS];

  PeerBank(Peer<T, N, ?> peer) {
    this.peer = peer;
    Arrays.setAll(balances, account -> peer.number(OPENING_BALANCE));
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    return peer.read(tx -> {
      long sum = 0;
      for (int i = start; i < start + count; i++) {
        sum += peer.get(tx, balances[picks[i]]);
      }
      return sum;
    });
  }

  @Override
  public void transfer(int from, int to) {
    peer.update(tx -> {
      peer.add(tx, balances[from], -1);
      peer.add(tx, balances[to], 1);
      return 0;
    });
  }
}
