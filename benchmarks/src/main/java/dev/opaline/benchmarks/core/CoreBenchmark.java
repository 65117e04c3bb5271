package dev.opaline.benchmarks.core;

import static dev.opaline.benchmarks.suite.Contender.Role.BASELINE;
import static dev.opaline.benchmarks.suite.Contender.Role.CONTEXT;
import static dev.opaline.benchmarks.suite.Contender.Role.SUBJECT;

import dev.opaline.GlobalLock;
import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.tl2.Tl2;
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
  /** Opaline's TL2 against the fastest other STM. */
  public static final Suite SUITE = new Suite(
      "core",
      CoreBenchmark.class,
      List.of("read1", "read64", "transfer", "mix"),
      List.of(1, 2),
      List.of(
          new Contender("tl2", SUBJECT),
          new Contender("scalastm", BASELINE),
          new Contender("multiverse", BASELINE),
          new Contender("multiverse-lean", BASELINE),
          new Contender("clojure", BASELINE),
          new Contender("global-lock", CONTEXT),
          new Contender("synchronized", CONTEXT)),
      List.of(
          "Multiverse and Clojure allow write skew by default, and run that way here."
              + " Opaline and ScalaSTM do not allow it.",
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
      case "tl2" -> new OpalineBank(Tl2.create());
      case "scalastm" -> new ScalaStmBank();
      case "multiverse" -> new MultiverseBank();
      case "multiverse-lean" -> new LeanMultiverseBank();
      case "clojure" -> new ClojureBank();
      case "global-lock" -> new OpalineBank(GlobalLock.create());
      case "synchronized" -> new SynchronizedBank();
      default -> throw new IllegalArgumentException("No contender is named " + contender);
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
