package dev.opaline.benchmarks.core;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.LOCK;

import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Small transactions on accounts picked at random among 1,024. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class CoreBenchmark {
  /** Opaline against the fastest other STM. */
  public static final Suite SUITE = new Suite(
      "core",
      CoreBenchmark.class,
      List.of("read1", "read64", "transfer", "mix"),
      List.of(1, 2),
      Engine.beside(
          new Contender("scalastm", BASELINE),
          new Contender("multiverse", BASELINE),
          new Contender("multiverse-lean", BASELINE),
          new Contender("clojure", BASELINE),
          new Contender("arrow", BASELINE),
          new Contender("zio", BASELINE),
          new Contender("synchronized", LOCK)),
      List.of(
          "Multiverse and Clojure allow write skew by default, and run that way here."
              + " The others do not allow it.",
          "`multiverse` uses unboxed refs. `multiverse-lean` boxes, which its lean"
              + " transactions require."));

  @Param("tl2")
  public String contender;

  Bank bank;

  /** A thread's own state. */
  @State(Scope.Thread)
  public static class Client {
    Picks picks;

    @Setup
    public void draw(ThreadParams thread) {
      picks = new Picks(thread.getThreadIndex());
    }
  }

  @Setup
  public void openBank() {
    bank = switch (contender) {
      case "scalastm" -> new ScalaStmBank();
      case "multiverse" -> new MultiverseBank();
      case "multiverse-lean" -> new LeanMultiverseBank();
      case "clojure", "arrow", "zio" -> new PeerBank<>(Peer.named(contender));
      case "synchronized" -> new SynchronizedBank();
      default -> new OpalineBank(Engine.create(contender));
    };
  }

  /** Fails the run if an update was lost: the speed of a wrong answer means nothing. */
  @TearDown
  public void audit() {
    long expected = Bank.ACCOUNTS * Bank.OPENING_BALANCE;
    long total = bank.sum(IntStream.range(0, Bank.ACCOUNTS).toArray(), 0, Bank.ACCOUNTS);
    if (total != expected) {
      throw new IllegalStateException(contender + " ended with " + total + ", not " + expected);
    }
  }

  @Benchmark
  public long read1(Client client) {
    return read(client.picks, 1);
  }

  @Benchmark
  public long read64(Client client) {
    return read(client.picks, 64);
  }

  @Benchmark
  public void transfer(Client client) {
    Picks picks = client.picks;
    int start = picks.take(2);
    bank.transfer(picks.accounts[start], picks.accounts[start + 1]);
  }

  /** Nine times in ten reads 16 accounts, and otherwise transfers. */
  @Benchmark
  public long mix(Client client) {
    if (client.picks.oneInTen()) {
      transfer(client);
      return 0;
    }
    return read(client.picks, 16);
  }

  private long read(Picks picks, int count) {
    return bank.sum(picks.accounts, picks.take(count), count);
  }
}
