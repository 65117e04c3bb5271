package dev.opaline.collections;

import dev.opaline.Stm;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The views, under Lincheck's stress runs, against the JDK's collections run sequentially. */
public class LinearizabilityTest {
  /** Lincheck makes its subjects through constructors that take nothing. */
  private static volatile Stm stm;

  @ParameterizedTest
  @EnumSource
  void theViewsAreLinearizable(Engine engine) {
    stm = engine.create();
    check(OurMaps.class, JdkMaps.class);
    check(OurQueues.class, JdkQueues.class);
  }

  private static void check(Class<?> subject, Class<?> specification) {
    new StressOptions()
        .iterations(15)
        .invocationsPerIteration(60)
        .threads(2)
        .actorsPerThread(5)
        .sequentialSpecification(specification)
        .check(subject);
  }

  /** A hash map, a sorted map and a set. Each scenario mixes calls on all three. */
  @Param(name = "key", gen = IntGen.class, conf = "1:3")
  public abstract static class Maps {
    ConcurrentMap<Integer, Integer> hashed;
    ConcurrentNavigableMap<Integer, Integer> sorted;
    Set<Integer> set;

    @Operation
    public Integer merge(boolean which, @Param(name = "key") int key) {
      return map(which).merge(key, 1, Integer::sum);
    }

    @Operation
    public Integer putIfAbsent(boolean which, @Param(name = "key") int key) {
      return map(which).putIfAbsent(key, 0);
    }

    @Operation
    public Integer remove(boolean which, @Param(name = "key") int key) {
      return map(which).remove(key);
    }

    @Operation
    public Integer get(boolean which, @Param(name = "key") int key) {
      return map(which).get(key);
    }

    @Operation
    public int size(boolean which) {
      return map(which).size();
    }

    @Operation
    public void clear(boolean which) {
      map(which).clear();
    }

    @Operation
    public Integer ceiling(@Param(name = "key") int key) {
      return sorted.ceilingKey(key);
    }

    @Operation
    public String pollLast() {
      return String.valueOf(sorted.pollLastEntry());
    }

    @Operation
    public boolean change(boolean add, @Param(name = "key") int key) {
      return add ? set.add(key) : set.remove(key);
    }

    private ConcurrentMap<Integer, Integer> map(boolean which) {
      return which ? hashed : sorted;
    }
  }

  /** The subject. */
  public static class OurMaps extends Maps {
    public OurMaps() {
      hashed = TxnMap.<Integer, Integer>create(stm).asMap();
      sorted = TxnSortedMap.<Integer, Integer>create(stm).asMap();
      set = TxnSet.<Integer>create(stm).asSet();
    }
  }

  /** The specification. */
  public static class JdkMaps extends Maps {
    public JdkMaps() {
      hashed = new ConcurrentHashMap<>();
      sorted = new ConcurrentSkipListMap<>();
      set = new HashSet<>();
    }
  }

  /** A bounded queue and an unbounded one. */
  @Param(name = "element", gen = IntGen.class, conf = "1:3")
  public abstract static class Queues {
    BlockingQueue<Integer> bounded;
    BlockingQueue<Integer> unbounded;

    @Operation
    public boolean offer(boolean which, @Param(name = "element") int element) {
      return queue(which).offer(element);
    }

    @Operation
    public boolean offerAtOnce(boolean which, @Param(name = "element") int element)
        throws InterruptedException {
      return queue(which).offer(element, 0, TimeUnit.SECONDS);
    }

    @Operation
    public Integer poll(boolean which) {
      return queue(which).poll();
    }

    @Operation
    public boolean remove(boolean which, @Param(name = "element") int element) {
      return queue(which).remove(element);
    }

    @Operation
    public int size(boolean which) {
      return queue(which).size();
    }

    @Operation
    public String show(boolean which) {
      return queue(which).toString();
    }

    private BlockingQueue<Integer> queue(boolean which) {
      return which ? bounded : unbounded;
    }
  }

  /** The subject. */
  public static class OurQueues extends Queues {
    public OurQueues() {
      bounded = TxnQueue.<Integer>bounded(stm, 2).asQueue();
      unbounded = TxnQueue.<Integer>unbounded(stm).asQueue();
    }
  }

  /** The specification. */
  public static class JdkQueues extends Queues {
    public JdkQueues() {
      bounded = new ArrayBlockingQueue<>(2);
      unbounded = new LinkedBlockingQueue<>();
    }
  }
}
