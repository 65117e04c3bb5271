package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class LeaksTest extends Contract {
  /** A wait list refers to its sleepers' threads, so a thread that is collected is on none. */
  @Test
  void sleepersThatWokeTimedOutOrWereInterruptedLeaveNoTrace() {
    LongRef neverWritten = stm.longRef(0);

    List<Reference<Thread>> threads = sleepAndLeaveInEachWay(neverWritten);

    Threads.awaitCollection(threads);
    Reference.reachabilityFence(neverWritten);
  }

  private List<Reference<Thread>> sleepAndLeaveInEachWay(LongRef neverWritten) {
    LongRef flag = stm.longRef(0);
    Threads.Task woken = startAsleep(tx -> {
      if (neverWritten.get(tx) + flag.get(tx) + neverWritten.get(tx) == 0) {
        tx.retry();
      }
    });
    Threads.Task interrupted = Threads.start(() -> assertThatThrownBy(
            () -> stm.atomic(tx -> awaitNonZero(tx, neverWritten)))
        .isInstanceOf(TxnInterruptedException.class));
    interrupted.awaitParked();
    Threads.Task timedOut = Threads.start(() -> assertThatThrownBy(() ->
            stm.withTimeout(Duration.ofMillis(5)).atomic(tx -> awaitNonZero(tx, neverWritten)))
        .isInstanceOf(TxnTimeoutException.class));

    interrupted.thread().interrupt();
    flag.set(1);

    List<Reference<Thread>> threads = new ArrayList<>();
    for (Threads.Task task : List.of(woken, interrupted, timedOut)) {
      task.join();
      threads.add(new WeakReference<>(task.thread()));
    }
    return threads;
  }

  @Test
  void liveThreadDoesNotKeepTheLoaderOfAnApplicationThatBundlesOpaline() throws Exception {
    Threads.awaitCollection(List.of(runInLoaderOfItsOwn()));
  }

  @SuppressWarnings("unchecked")
  private Reference<ClassLoader> runInLoaderOfItsOwn() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      classPath.add(new File(entry).toURI().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> application = loader.loadClass(Application.class.getName());
      ((Consumer<String>) application.getConstructor().newInstance()).accept(engine.name());
      return new WeakReference<>(loader);
    }
  }

  /** Runs transactions on the calling thread, and keeps its memory in a static field. */
  public static final class Application implements Consumer<String> {
    private static Stm memory;

    @Override
    public void accept(String engine) {
      memory = Engine.valueOf(engine).builder().build();
      var ref = memory.ref(this);
      for (int i = 0; i < 100; i++) {
        memory.atomic(tx -> {
          ref.set(tx, ref.get(tx));
          tx.afterCommit(ref::get);
        });
      }
      memory.fence();
    }
  }
}
