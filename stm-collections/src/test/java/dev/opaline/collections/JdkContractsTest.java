package dev.opaline.collections;

import com.google.common.collect.testing.ConcurrentMapTestSuiteBuilder;
import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import dev.opaline.Stm;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The views, against guava-testlib's suites. */
@ParameterizedClass
@EnumSource
class JdkContractsTest {
  /** The suites expect their first sample at the head of a queue. */
  private static final Comparator<String> SAMPLE_ORDER = Comparator.comparing("bacde"::indexOf);

  private final Stm stm;

  JdkContractsTest(Engine engine) {
    stm = engine.create();
  }

  @TestFactory
  Stream<DynamicTest> map() {
    return bridge(ConcurrentMapTestSuiteBuilder.using(new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            return filled(TxnMap.<String, String>create(stm).asMap(), entries);
          }
        })
        .named("TxnMap")
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionSize.ANY)
        .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> sortedMap() {
    return bridge(ConcurrentNavigableMapTestSuiteBuilder.using(new TestStringSortedMapGenerator() {
          @Override
          protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
            return filled(TxnSortedMap.<String, String>create(stm).asMap(), entries);
          }
        })
        .named("TxnSortedMap")
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionFeature.KNOWN_ORDER,
            CollectionSize.ANY)
        .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> set() {
    return bridge(SetTestSuiteBuilder.using(new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            Set<String> set = TxnSet.<String>create(stm).asSet();
            Collections.addAll(set, elements);
            return set;
          }
        })
        .named("TxnSet")
        .withFeatures(CollectionFeature.GENERAL_PURPOSE, CollectionSize.ANY)
        .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> queues() {
    return Stream.of(
            queue("small TxnQueue", () -> TxnQueue.bounded(stm, 8)),
            queue("large TxnQueue", () -> TxnQueue.bounded(stm, 2_000)),
            queue("TxnDeque", () -> TxnDeque.unbounded(stm)),
            queue("TxnPriorityQueue", () -> TxnPriorityQueue.create(stm, SAMPLE_ORDER)))
        .flatMap(JdkContractsTest::bridge);
  }

  private static TestSuite queue(String name, Supplier<TxnBlockingQueue<String>> factory) {
    return QueueTestSuiteBuilder.using(new TestStringQueueGenerator() {
          @Override
          protected Queue<String> create(String[] elements) {
            TxnBlockingQueue<String> made = factory.get();
            Queue<String> queue =
                made instanceof TxnDeque<String> deque ? deque.asDeque() : made.asQueue();
            Collections.addAll(queue, elements);
            return queue;
          }

          @Override
          public List<String> order(List<String> inserted) {
            return factory.get() instanceof TxnPriorityQueue
                ? inserted.stream().sorted(SAMPLE_ORDER).toList()
                : inserted;
          }
        })
        .named(name)
        .withFeatures(
            CollectionFeature.GENERAL_PURPOSE, CollectionFeature.KNOWN_ORDER, CollectionSize.ANY)
        .createTestSuite();
  }

  private static <M extends Map<String, String>> M filled(
      M map, Map.Entry<String, String>[] entries) {
    for (Map.Entry<String, String> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }

  /** One dynamic test for each child suite: reporting every case takes longer than running it. */
  private static Stream<DynamicTest> bridge(TestSuite suite) {
    return Collections.list(suite.tests()).stream()
        .map(child -> DynamicTest.dynamicTest(child.toString(), () -> {
          TestResult result = new TestResult();
          child.run(result);
          var failures = Collections.list(result.errors());
          failures.addAll(Collections.list(result.failures()));
          if (!failures.isEmpty()) {
            throw new AssertionError(
                failures.size() + " failed, first " + failures.get(0).failedTest(),
                failures.get(0).thrownException());
          }
        }));
  }
}
