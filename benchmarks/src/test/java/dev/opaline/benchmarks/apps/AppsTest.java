package dev.opaline.benchmarks.apps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.opaline.benchmarks.peer.Ledger;
import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.workloads.routing.Board;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class AppsTest {
  static final List<String> CONTENDERS = AppsBenchmark.SUITE.contenderNames();

  @ParameterizedTest
  @FieldSource("CONTENDERS")
  void everyWorkloadPassesItsAuditOnTwoThreads(String contender) {
    assertThat(run(Peer.named(contender), Peer.named(contender), 2))
        .allSatisfy(audit -> assertThatNoException().isThrownBy(audit::run));
  }

  @Test
  void everyAuditNoticesLostWrites() {
    List<Runnable> audits = run(losing("add", "set"), losing("update"), 1);

    assertThat(audits)
        .allSatisfy(audit -> assertThatIllegalStateException().isThrownBy(audit::run));
  }

  @Test
  void treapAgreesWithATreeSet() {
    compareTreap(Peer.named("tl2"));
  }

  private static <T, R> void compareTreap(Peer<T, ?, R> peer) {
    Treap<T, R, Integer> treap = new Treap<>(peer);
    TreeSet<Integer> model = new TreeSet<>();
    new SplittableRandom(1)
        .ints(2_000, 0, 100)
        .forEach(key -> peer.update(tx -> {
          assertThat(treap.get(tx, key)).isEqualTo(model.contains(key) ? key : null);
          if (model.add(key)) {
            treap.insert(tx, key, key);
          } else {
            assertThat(treap.remove(tx, key)).isEqualTo(key);
            model.remove(key);
          }
          List<Integer> range = new ArrayList<>();
          treap.visit(tx, 10, 90, (value, found) -> range.add(found));
          assertThat(range).containsExactlyElementsOf(model.subSet(10, 91));
          return 0;
        }));
  }

  /** A memory that skips one call in 100 to these methods. */
  private static Peer<?, ?, ?> losing(String... methods) {
    Peer<?, ?, ?> sound = Peer.named("synchronized");
    AtomicInteger calls = new AtomicInteger();
    return (Peer<?, ?, ?>) Proxy.newProxyInstance(
        Peer.class.getClassLoader(),
        new Class<?>[] {Peer.class},
        (self, method, arguments) ->
            List.of(methods).contains(method.getName()) && calls.incrementAndGet() % 100 == 0
                ? (Object) 1L
                : method.invoke(sound, arguments));
  }

  /** Runs each workload briefly, and returns their audits. */
  private static List<Runnable> run(Peer<?, ?, ?> peer, Peer<?, ?, ?> forIndex, int threads) {
    Agency<?, ?, ?> agency = new Agency<>(peer);
    repeat(threads, agency::serve);
    Index<?, ?> index = new Index<>(forIndex);
    repeat(threads, index::operate);
    Ledger<?, ?> ledger = new Ledger<>(peer, 16);
    repeat(threads, ledger::transfer);
    HotCounter<?, ?> counter = new HotCounter<>(peer);
    repeat(threads, random -> counter.increment());
    repeat(threads, random -> counter.workAndCount());
    Circuit<?, ?> circuit = new Circuit<>(peer, Board.generate(0));
    Gang.ofPlatformThreads().run(threads, thread -> circuit.layRoutes());
    return List.of(
        agency::audit,
        index::audit,
        ledger::audit,
        () -> counter.audit(threads * 20_000L),
        circuit::audit);
  }

  private static void repeat(int threads, Consumer<SplittableRandom> operation) {
    Gang.ofPlatformThreads().run(threads, seed -> {
      SplittableRandom random = new SplittableRandom(seed);
      for (int i = 0; i < 10_000; i++) {
        operation.accept(random);
      }
    });
  }
}
