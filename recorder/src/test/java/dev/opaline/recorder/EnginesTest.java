package dev.opaline.recorder;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.checker.Verdict;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Checked runs on each real engine. */
@ParameterizedClass
@ValueSource(strings = {"lock", "tl2", "sva", "adaptive", "in place"})
class EnginesTest {
  @Parameter
  String engine;

  private Recorder recorder;

  @BeforeEach
  void startRecorder() throws IOException {
    recorder = Recorder.builder().start();
  }

  @AfterEach
  void closeRecorder() throws IOException {
    recorder.close();
  }

  @Test
  void aContendedRunHoldsAndEveryAttemptIsCounted() throws IOException {
    Stm stm = observedBy(recorder);
    LongArray accounts = stm.longArray(4);
    LongAdder attempts = new LongAdder();
    Threads.inParallel(4, worker -> {
      Random random = new Random(worker);
      for (int i = 0; i < 2500; i++) {
        int from = random.nextInt(4);
        int to = random.nextInt(4);
        stm.atomic(tx -> {
          attempts.increment();
          accounts.set(tx, from, accounts.get(tx, from) - 1);
          if (random.nextInt(64) == 0) {
            Thread.yield();
          }
          accounts.set(tx, to, accounts.get(tx, to) + 1);
        });
        stm.read(tx -> {
          attempts.increment();
          return accounts.get(tx, from) + accounts.get(tx, to);
        });
      }
    });
    Report report = finishAndExpectHolds();
    assertThat(report.commits()).isEqualTo(20_000);
    assertThat(report.aborts()).isEqualTo(attempts.sum() - 20_000);
    assertThat(report.checked()).isEqualTo(attempts.sum());
  }

  @Test
  void aBlockThatThrowsIsAnAbortWhoseWritesNobodySees() throws IOException {
    Stm stm = observedBy(recorder);
    LongRef x = stm.longRef(0);
    writeAndFail(stm, x, 1);
    x.get();
    Report report = finishAndExpectHolds();
    assertThat(report.commits()).isEqualTo(1);
    assertThat(report.aborts()).isEqualTo(1);
  }

  @Test
  void nestedRollbacksTakeBackOnlyTheirOwnWrites() throws IOException {
    Stm stm = observedBy(recorder);
    LongRef x = stm.longRef(0);
    LongRef y = stm.longRef(0);
    stm.atomic(tx -> writeAndFail(stm, y, 9));
    stm.atomic(tx -> {
      x.set(tx, 1);
      assertThatIllegalStateException()
          .isThrownBy(() -> stm.atomic(inner -> {
            x.set(inner, 2);
            stm.atomic(innermost -> y.set(innermost, 3));
            writeAndFail(stm, x, 4);
            throw new IllegalStateException("x is " + x.get(inner));
          }));
      assertThat(x.get(tx) + y.get(tx)).isEqualTo(1);
    });
    assertThat(x.get() + y.get()).isEqualTo(1);
    assertThat(finishAndExpectHolds().aborts()).isZero();
  }

  @Test
  void aTransactionOfManyBatchesIsCheckedWhole() throws IOException {
    Stm stm = observedBy(recorder);
    LongArray cells = stm.longArray(1000);
    stm.atomic(tx -> {
      for (int i = 0; i < 30_000; i++) {
        cells.set(tx, i % 1000, cells.get(tx, i % 1000) + 1);
      }
    });
    assertThat(stm.<Long, RuntimeException>read(tx -> cells.get(tx, 999))).isEqualTo(30);
    finishAndExpectHolds();
  }

  @Test
  void fencedPrivatizationRaisesNoFalseAlarm() throws IOException {
    Stm stm = observedBy(recorder);
    Ref<Boolean> shared = stm.ref(true);
    LongRef x = stm.longRef(0);
    Threads.inParallel(3, worker -> {
      for (int i = 0; i < 2000; i++) {
        if (worker == 0) {
          stm.privatize(tx -> shared.set(tx, false));
          x.setPlain(x.getPlain() + 1000);
          shared.set(true);
        } else {
          stm.atomic(tx -> {
            if (shared.get(tx)) {
              x.set(tx, x.get(tx) + 1);
            }
          });
        }
      }
    });
    finishAndExpectHolds();
  }

  @Test
  void noMethodOfAStoredObjectIsCalled() throws IOException {
    LongAdder calls = new LongAdder();
    InvocationHandler counter = (self, method, arguments) -> {
      calls.increment();
      throw new AssertionError(method.getName());
    };
    Object first = proxy(Runnable.class, counter);
    Stm stm = observedBy(liar((method, arguments) -> !method.equals("write")));
    Ref<Object> ref = stm.ref("owner", first);
    ref.setPlain(proxy(Runnable.class, counter));
    ref.set(first);
    ref.get();
    assertThat(finishAndExpectViolation()).contains("read object #1 from owner", "object #2");
    assertThat(calls.sum()).isZero();
  }

  @Test
  void aReplacedValueIsNotKeptAlive() throws IOException {
    Ref<Object> ref = observedBy(recorder).ref(new Object());
    Reference<Object> initial = new WeakReference<>(ref.get());
    ref.set(new Object());
    Reference<Object> written = new WeakReference<>(ref.get());
    ref.set(null);
    Threads.until("both values are collected", () -> {
      System.gc();
      return initial.refersTo(null) && written.refersTo(null);
    });
    ref.get();
    finishAndExpectHolds();
  }

  @Test
  void aFinishedRecorderKeepsNoValueAlive() throws IOException {
    Stm stm = observedBy(recorder);
    Ref<Object> used = stm.ref(new Object());
    used.get();
    Ref<Object> unused = stm.ref(new Object());
    finishAndExpectHolds();
    List<Ref<Object>> refs = List.of(used, unused, stm.ref(new Object()));

    List<WeakReference<Object>> values =
        refs.stream().map(ref -> new WeakReference<>(ref.getAndSet(null))).toList();

    Threads.until("all values are collected", () -> {
      System.gc();
      return values.stream().allMatch(value -> value.refersTo(null));
    });
    Reference.reachabilityFence(refs);
  }

  @Test
  void aSnapshotCatchesALieAboutAnAdditionAndIsNamed() throws IOException {
    Stm stm = observedBy(liar((method, arguments) -> {
      if (method.equals("write")) {
        arguments[1] = (long) arguments[1] + 5;
      }
      return true;
    }));
    LongRef total = stm.longRef("total", 1);
    total.add(5);
    stm.named("report").snapshot(total::get);

    assertThat(finishAndExpectViolation())
        .contains("T2 \"report\" (thread", "read 6 from total", "holds 11");
  }

  @Test
  void aLieAboutAValueIsCaught() throws IOException {
    Stm stm = observedBy(liar((method, arguments) -> {
      if (method.equals("read")) {
        arguments[1] = 41L;
      }
      return true;
    }));
    stm.longRef("balance", 42).get();
    assertThat(finishAndExpectViolation()).contains("T1", "read 41 from balance", "holds 42");
  }

  @Test
  void aLieAboutAVersionIsCaught() throws IOException {
    Stm stm = observedBy(liar((method, arguments) -> {
      if (method.equals("commit")) {
        arguments[0] = 1L;
      }
      return true;
    }));
    LongRef x = stm.longRef(0);
    x.set(1);
    x.set(2);
    assertThat(finishAndExpectViolation()).contains("T2", "T1 had ended before it began");
  }

  @Test
  void aConcealedRollbackIsCaught() throws IOException {
    Stm stm = observedBy(liar((method, arguments) -> !method.equals("undo")));
    LongRef x = stm.longRef("x", 0);
    stm.atomic(tx -> {
      writeAndFail(stm, x, 5);
      x.get(tx);
    });
    assertThat(finishAndExpectViolation()).contains("wrote 5 to x", "read 0");
  }

  private Stm observedBy(Observer observer) {
    return Engines.observed(engine, observer);
  }

  private static void writeAndFail(Stm stm, LongRef ref, long value) {
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          ref.set(tx, value);
          throw new IllegalStateException();
        }));
  }

  /** Shows each call to the censor, which may change its arguments, or drop it by saying false. */
  private Observer liar(BiPredicate<String, Object[]> censor) {
    return proxy(Observer.class, (self, method, arguments) -> {
      Object result = method.invoke(recorder, arguments);
      return result instanceof ThreadObserver honest ? censored(honest, censor) : result;
    });
  }

  private static ThreadObserver censored(
      ThreadObserver honest, BiPredicate<String, Object[]> censor) {
    return proxy(
        ThreadObserver.class,
        (self, method, arguments) ->
            censor.test(method.getName(), arguments) ? method.invoke(honest, arguments) : null);
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    ClassLoader loader = EnginesTest.class.getClassLoader();
    return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] {type}, handler));
  }

  private Report finishAndExpectHolds() throws IOException {
    Report report = recorder.finish();
    assertThat(report.verdict().orElseThrow().outcome()).as("%s", report).isEqualTo(HOLDS);
    return report;
  }

  private String finishAndExpectViolation() throws IOException {
    Verdict verdict = recorder.finish().verdict().orElseThrow();
    assertThat(verdict.outcome()).isEqualTo(VIOLATED);
    return verdict.explanation();
  }
}
