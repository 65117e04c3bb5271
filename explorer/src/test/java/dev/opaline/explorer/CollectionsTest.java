package dev.opaline.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnQueue;
import dev.opaline.collections.TxnSortedMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The collections keep state outside transactions, which must neither add orders nor hide any. */
@Timeout(120)
class CollectionsTest {
  private static final Explorer EXPLORER = Explorer.create().withoutPages();

  @Test
  void putsOfDifferentKeysAreOneOrder() {
    Exploration done = EXPLORER.run(run -> {
      Map<Integer, Integer> map = TxnMap.<Integer, Integer>create(run.stm()).asMap();
      run.inParallel(
          IntStream.range(0, 12).mapToObj(key -> (Task) () -> map.put(key, 1)).toList());
      assertEquals(12, map.size());
    });
    assertThat(done).hasToString("1 schedule passed, and every order was covered.");
  }

  @Test
  void aScanSeesEachSetOfNewKeys() {
    Set<String> seen = new HashSet<>();
    EXPLORER.run(run -> {
      Map<String, Integer> map = TxnSortedMap.<String, Integer>create(run.stm()).asMap();
      run.inParallel(() -> seen.add(map.toString()), () -> map.put("a", 1), () -> map.put("b", 2));
    });
    assertThat(seen).containsExactlyInAnyOrder("{}", "{a=1}", "{b=2}", "{a=1, b=2}");
  }

  @Test
  void aQueueDeliversInEveryOrder() {
    Set<List<Integer>> seen = new HashSet<>();
    EXPLORER.run(run -> {
      BlockingQueue<Integer> queue = TxnQueue.<Integer>bounded(run.stm(), 1).asQueue();
      run.inParallel(
          () -> seen.add(List.of(queue.take(), queue.take(), queue.take())),
          () -> queue.put(1),
          () -> queue.put(2),
          () -> queue.put(3));
    });
    assertThat(seen).hasSize(6);
  }

  @Test
  void sweepsAndIdentityHashesLeaveAScenarioDeterministic() {
    Exploration done = EXPLORER.run(run -> {
      Map<Object, Integer> map = TxnMap.<Object, Integer>create(run.stm()).asMap();
      for (int i = 0; i < 600; i++) {
        Object key = new Object();
        map.put(key, i);
        if (i % 10 != 0) {
          map.remove(key);
        }
      }
      Task task = () -> map.merge("shared", map.isEmpty() ? 0 : 1, Integer::sum);
      run.inParallel(task, task);
      assertEquals(2, map.get("shared"));
    });
    assertThat(done.complete()).isTrue();
  }
}
