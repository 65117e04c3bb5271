package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Peer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/** A sorted map that holds about half of its keys. */
final class Index<T, R> {
  private static final int KEYS = 1 << 13;
  private static final int RANGE = 32;

  private final Peer<T, ?, R> peer;
  private final Treap<T, R, Boolean> map;
  private final LongAdder size = new LongAdder();

  Index(Peer<T, ?, R> peer) {
    this.peer = peer;
    map = new Treap<>(peer);
    for (int key = 0; key < KEYS; key += 2) {
      toggle(key);
    }
  }

  /** Of ten operations, two add or remove a key, one counts a range, and seven look a key up. */
  long operate(SplittableRandom random) {
    int key = random.nextInt(KEYS);
    return switch (random.nextInt(10)) {
      case 0, 1 -> toggle(key);
      case 2 ->
        peer.read(tx -> {
          long[] count = {0};
          map.visit(tx, key, key + RANGE, (value, found) -> count[0]++);
          return count[0];
        });
      default -> peer.read(tx -> map.get(tx, key) == null ? 0 : 1);
    };
  }

  void audit() {
    List<Integer> keys = new ArrayList<>();
    peer.scan(tx -> {
      keys.clear();
      map.visit(tx, 0, KEYS, (value, key) -> keys.add(key));
      return 0;
    });
    if (keys.size() != size.sum()
        || !keys.equals(keys.stream().distinct().sorted().toList())) {
      throw new IllegalStateException(
          "The map has " + keys.size() + " keys, and not " + size + " in order");
    }
  }

  private long toggle(int key) {
    long growth = peer.update(tx -> {
      if (map.remove(tx, key) != null) {
        return -1;
      }
      map.insert(tx, key, true);
      return 1;
    });
    size.add(growth);
    return growth;
  }
}
