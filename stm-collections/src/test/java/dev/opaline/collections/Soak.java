package dev.opaline.collections;

import dev.opaline.Stm;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Passes large keys through every collection, in blocks that commit and blocks that are rolled
 * back. Each way of losing keys would, by itself, lose more than a heap of 64 MB.
 */
final class Soak {
  private static final int THREADS = 2;
  private static final int ROUNDS = 2_500;
  private static final int RESIDENTS = 100;

  private static final RuntimeException FAILURE = new IllegalStateException("Roll back");

  private record Key(int id, byte[] ballast) implements Comparable<Key> {
    Key(int id) {
      this(id, new byte[id < 0 ? 0 : 14_000]);
    }

    @Override
    public int compareTo(Key other) {
      return Integer.compare(id, other.id);
    }
  }

  private Soak() {}

  public static void main(String[] args) {
    for (Engine engine : Engine.values()) {
      for (MapKind kind : MapKind.values()) {
        Stm stm = engine.create();
        TxnMap<Key, Key> map = kind.create(stm);
        List<TxnBlockingQueue<Key>> queues = List.of(
            TxnQueue.bounded(stm, Integer.MAX_VALUE - 1),
            TxnDeque.unbounded(stm),
            TxnPriorityQueue.<Key>create(stm));
        IntStream.range(-RESIDENTS, 0).forEach(id -> map.asMap().put(new Key(id), new Key(id)));
        Iterator<Key> held = map.asMap().keySet().iterator();
        IntStream.range(0, THREADS)
            .mapToObj(thread -> Rival.run(() -> IntStream.range(0, ROUNDS)
                .forEach(round -> round(stm, map, queues, 3 * (round * THREADS + thread)))))
            .toList()
            .forEach(Rival::result);
        System.out.println(Stream.iterate(held, Iterator::hasNext, same -> same)
                .map(Iterator::next)
                .filter(map.asMap()::containsKey)
                .count()
            + " of " + map.asMap().size());
      }
    }
  }

  private static void round(
      Stm stm, TxnMap<Key, Key> map, List<TxnBlockingQueue<Key>> queues, int id) {
    Key key = new Key(id);
    stm.atomic(tx -> {
      map.put(tx, key, key);
      queues.forEach(queue -> queue.put(tx, key));
    });
    stm.atomic(tx -> {
      map.remove(tx, key);
      queues.forEach(queue -> queue.take(tx));
    });
    Key missing = new Key(id + 1);
    stm.compute(tx -> tx.orElse(t -> map.put(t, missing, key) == null ? t.retry() : 1, t -> 0));
    Key refused = new Key(id + 2);
    try {
      stm.atomic(tx -> {
        map.put(tx, refused, refused);
        queues.forEach(queue -> queue.put(tx, refused));
        throw FAILURE;
      });
    } catch (IllegalStateException thrown) {
      if (thrown != FAILURE) {
        throw thrown;
      }
    }
  }
}
