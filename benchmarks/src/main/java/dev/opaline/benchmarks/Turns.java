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

  private final Path queue;
  private @Nullable FileChannel turn;

  public Turns(String queue) {
    this.queue = Path.of(queue);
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
      long place = Math.max(file.size(), TAIL + 2);
      file.write(ByteBuffer.allocate(1), place);
      file.lock(place, 1, false);
      tail.release();
      file.lock(place - 1, 1, false).release();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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
