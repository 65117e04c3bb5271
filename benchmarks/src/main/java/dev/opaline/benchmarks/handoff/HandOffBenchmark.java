package dev.opaline.benchmarks.handoff;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.TxnInterruptedException;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The measured thread takes the numbers that a second thread puts, and checks their order. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method before any other.
public class HandOffBenchmark {
  /** Waiting by retry, against another STM and the JDK. */
  public static final Suite SUITE = new Suite(
      "handoff",
      HandOffBenchmark.class,
      List.of("capacity1", "capacity64"),
      List.of(1),
      Engine.beside(new Contender("scalastm", BASELINE), new Contender("ArrayBlockingQueue", LOCK)),
      List.of("An operation is one item taken. A second thread, not counted above, puts them."));

  @Param("tl2")
  public String contender;

  private Buffer buffer;
  private Thread producer;
  private long expected;

  @Setup
  public void startProducer(BenchmarkParams params) {
    int capacity = params.getBenchmark().endsWith("64") ? 64 : 1;
    buffer = switch (contender) {
      case "scalastm" -> new ScalaStmBuffer(capacity);
      case "ArrayBlockingQueue" -> new JdkBuffer(new ArrayBlockingQueue<>(capacity));
      default -> new OpalineBuffer(Engine.create(contender), capacity);
    };
    producer = new Thread(this::produce, "producer");
    producer.start();
  }

  @TearDown
  public void stopProducer() throws InterruptedException {
    producer.interrupt();
    producer.join();
  }

  @Benchmark
  public void capacity1() throws InterruptedException {
    consume();
  }

  @Benchmark
  public void capacity64() throws InterruptedException {
    consume();
  }

  private void consume() throws InterruptedException {
    long item = buffer.take();
    if (item != expected++) {
      throw new IllegalStateException(contender + " gave " + item + " out of order");
    }
  }

  private void produce() {
    Buffer target = buffer;
    try {
      for (long item = 0; ; item++) {
        target.put(item);
      }
    } catch (InterruptedException | TxnInterruptedException stopped) {
      // The measurement is over.
    }
  }
}
