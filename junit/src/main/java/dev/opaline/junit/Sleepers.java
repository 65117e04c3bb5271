package dev.opaline.junit;

import static java.util.stream.Collectors.joining;

import dev.opaline.AbortCause;
import dev.opaline.Stm;
import dev.opaline.observer.Observer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** Finds the threads that a test leaves asleep in {@code retry}. */
final class Sleepers {
  /** Waits are counted in polls, so that a pause of the whole JVM does not use one up. */
  private static final Duration POLL = Duration.ofMillis(2);

  /** How long a thread that is still running has to reach its sleep. */
  private static final int POLLS_TO_FALL_ASLEEP = 125;

  /** How long a sleeper has to stir. One that has just been woken looks like any other. */
  private static final int POLLS_TO_WAKE = 500;

  private final String testPackage;
  private final Set<Thread> older = Set.copyOf(platformThreads());

  /** Those that have used the memory. Weak, since a test may go through a great many. */
  private final Set<Thread> users =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  Sleepers(Class<?> testClass) {
    this.testPackage = testClass.getPackageName();
  }

  /** Returns an observer that passes every call on, and notes which threads it is asked about. */
  Observer watching(Observer observer) {
    Class<?>[] types = {Observer.class};
    return (Observer) Proxy.newProxyInstance(
        Observer.class.getClassLoader(), types, (proxy, method, args) -> {
          if (method.getName().equals("forCurrentThread")) {
            users.add(Thread.currentThread());
          }
          try {
            return method.invoke(observer, args);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        });
  }

  /** Names each thread that stays asleep, and the line where it sleeps. */
  Optional<String> describe(Stm stm) {
    for (int polls = 0; ; polls++) {
      // In this order, a thread that falls asleep meanwhile is seen in one state or the other.
      boolean running = anyIsRunning();
      List<Thread> asleep = asleep(stm);
      if (asleep.isEmpty() && (!running || polls >= POLLS_TO_FALL_ASLEEP)) {
        return Optional.empty();
      }
      if (polls == POLLS_TO_WAKE) {
        return Optional.of(asleep.stream().map(this::describe).sorted().collect(joining("\n")));
      }
      pause();
    }
  }

  /** A test may end with its interrupt flag set, which must not cut the wait short. */
  private static void pause() {
    boolean interrupted = Thread.interrupted();
    LockSupport.parkNanos(POLL.toNanos());
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private String describe(Thread thread) {
    String site = Stream.of(thread.getStackTrace())
        .filter(frame -> isUsers(frame.getClassName()))
        .findFirst()
        .map(frame -> ", at %s.%s(%s:%d)"
            .formatted(
                frame.getClassName(),
                frame.getMethodName(),
                frame.getFileName(),
                frame.getLineNumber()))
        .orElse("");
    return "  Thread " + thread.getName() + "#" + thread.getId() + site + ".";
  }

  private boolean isUsers(String className) {
    return className.startsWith(testPackage + ".")
        || Stream.of("java.", "jdk.", "dev.opaline.").noneMatch(className::startsWith);
  }

  /** Counts new threads too, which may not have reached their first transaction. */
  private boolean anyIsRunning() {
    return Stream.concat(
            users().stream(), platformThreads().stream().filter(t -> !older.contains(t)))
        .filter(thread -> !thread.equals(Thread.currentThread()))
        .anyMatch(thread -> thread.getState() == Thread.State.RUNNABLE);
  }

  private List<Thread> asleep(Stm stm) {
    // With no retry on this memory, a sleeper is a pool's thread that has moved on to another.
    return stm.statistics().aborts(AbortCause.RETRY) == 0
        ? List.of()
        : users().stream().filter(Sleepers::isAsleep).toList();
  }

  private static boolean isAsleep(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker != null && blocker.getClass().getSimpleName().equals("Sleeper");
  }

  private List<Thread> users() {
    synchronized (users) {
      return List.copyOf(users);
    }
  }

  /** Unlike {@link Thread#getAllStackTraces}, this does not stop the threads. */
  private static List<Thread> platformThreads() {
    Thread[] threads = new Thread[2 * Thread.activeCount() + 16];
    return Arrays.asList(threads).subList(0, Thread.enumerate(threads));
  }
}
