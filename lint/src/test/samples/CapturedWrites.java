import dev.opaline.*;
import dev.opaline.collections.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;

class CapturedWrites {
  static int total;
  Stm stm;
  LongRef x;
  int count;
  Ref<List<String>> names;
  Ref<Point> point;
  final Map<String, Integer> plain = new HashMap<>();
  final Map<String, Integer> view = TxnMap.<String, Integer>create(stm).asMap();

  static class Point {
    int x;

    Point() {}

    Point(Txn tx, LongRef from) {
      x = (int) from.get(tx);
    }

    void load(Txn tx, LongRef from) {
      x = (int) from.get(tx);
    }
  }

  void mistakes(List<Long> seen, long[] result, AtomicInteger hits, CountDownLatch done) {
    stm.atomic(tx -> count++); // StmCapturedWrite
    stm.atomic(tx -> this.count = 1); // StmCapturedWrite
    stm.atomic(tx -> total += 2); // StmCapturedWrite
    stm.atomic(tx -> result[0] = x.get(tx)); // StmCapturedWrite
    stm.atomic(tx -> seen.add(x.get(tx))); // StmCapturedWrite
    stm.atomic(tx -> List.of(1L).forEach(seen::add)); // StmCapturedWrite
    stm.atomic(tx -> plain.put("a", 1)); // StmCapturedWrite
    stm.atomic(tx -> hits.incrementAndGet()); // StmCapturedWrite
    stm.atomic(tx -> done.countDown()); // StmCapturedWrite
    stm.atomic(tx -> names.get(tx).add("a")); // StmCapturedWrite
    stm.atomic(tx -> {
      Point shared = point.get(tx);
      shared.x++; // StmCapturedWrite
      point.set(tx, shared);
    });
    stm.atomic(tx -> note(tx, seen));
    stm.atomic(tx -> seen.clear()); // StmCapturedWrite
    stm.atomic(tx -> {
      x.set(tx, seen.size());
      seen.clear(); // StmCapturedWrite
    });
  }

  void note(Txn tx, List<Long> into) {
    into.add(x.get(tx)); // StmCapturedWrite
  }

  void cures(List<Long> seen) {
    stm.atomic(tx -> tx.afterCommit(() -> count++));
    stm.irrevocable().atomic(tx -> seen.add(x.get(tx)));
    seen.add(stm.read(x::get));
    stm.atomic(tx -> {
      seen.clear();
      seen.add(x.get(tx));
    });
    stm.atomic(tx -> {
      List<String> copy = new ArrayList<>(names.get(tx));
      copy.add("a");
      names.set(tx, copy);
    });
    stm.atomic(tx -> {
      count++;
      tx.afterAbort(() -> count--);
    });
  }

  void theBlocksOwnObjects() {
    stm.atomic(tx -> {
      int sum = 0;
      sum += 1;
      long[] cells = new long[2];
      cells[sum]++;
      Point fresh = new Point(tx, x);
      fresh.x = 1;
      fresh.load(tx, x);
      List<Long> mine = new ArrayList<>();
      List.of(1L).forEach(mine::add);
      collect(tx, mine);
      stm.atomic(inner -> mine.add(2L));
      new StringBuilder().append(1);
    });
    stm.atomic(tx -> {
      point.set(tx, new Point());
      point.get(tx).x = 1;
    });
    stm.atomic(tx -> {
      Point either = point.get(tx);
      either = new Point();
      either.x = 1;
    });
  }

  void collect(Txn tx, List<Long> into) {
    into.add(x.get(tx));
  }

  void transactional(TxnQueue<String> queue, Map<String, Integer> unknown) {
    stm.atomic(tx -> queue.put(tx, "a"));
    stm.atomic(tx -> queue.asQueue().add("a"));
    stm.atomic(tx -> view.put("a", 1));
    stm.atomic(tx -> unknown.put("a", 1));
    stm.atomic(tx -> plain.computeIfAbsent("a", String::length));
  }
}
