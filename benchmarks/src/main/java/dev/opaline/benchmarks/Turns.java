package dev.opaline.benchmarks;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/**
 * Has forks run one iteration each, round and round. A shared machine's speed can halve for seconds
 * on end, and the two sides of a ratio then slow down together.
 *
 * <p>The queue is a file. Each turn adds a byte and locks it, and waits for the byte before. The
 * operating system thus does the waiting, and frees the turn of a fork that dies.
 */
public final class Turns implements InternalProfiler {
  private static final long TAIL = 0;
  private static final long FIRST = TAIL + 2;

  /** After this a fork that has not joined the queue is taken to have died. */
  private static final long LONGEST_START = TimeUnit.MINUTES.toNanos(1);

  private final Path queue;
  private final int forks;
  private @Nullable FileChannel turn;

  /** Takes the number of forks, a space, and the queue's path. */
  public Turns(String settings) {
    String[] parts = settings.split(" ", 2);
    forks = Integer.parseInt(parts[0]);
    queue = Path.of(parts[1]);
  }

  @Override
  public String getDescription() {
    return "Takes turns with other forks";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    try {
      FileChannel file = FileChannel.open(queue, WRITE);
      turn = file;
      FileLock tail = file.lock(TAIL, 1, false);
      long place = Math.max(file.size(), FIRST);
      file.write(ByteBuffer.allocate(1), place);
      file.lock(place, 1, false);
      tail.release();
      file.lock(place - 1, 1, false).release();
      if (place == FIRST) {
        awaitAllForks(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A JVM that is still starting would take processor time from the first turns. */
  private void awaitAllForks(FileChannel file) throws IOException {
    long start = System.nanoTime();
    while (file.size() < FIRST + forks && System.nanoTime() - start < LONGEST_START) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  @Override
  @SuppressWarnings("rawtypes") // As JMH declares it.
  public Collection<? extends Result> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    try {
      if (turn != null) {
        turn.close();
      }
      return List.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
