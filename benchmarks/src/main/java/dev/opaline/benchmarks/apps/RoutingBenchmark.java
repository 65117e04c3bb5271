package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.benchmarks.suite.Gang;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.workloads.routing.Board;
import dev.opaline.workloads.routing.MalformedBoardException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Lee's routing, on a generated board and on those of Lee-TM that are at hand. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods before any other.
public class RoutingBenchmark {
  private static final String GENERATED = "generated";
  private static final Path BOARDS =
      Path.of(Objects.requireNonNullElse(System.getenv("OPALINE_BOARDS"), "boards"));

  public static final Suite SUITE = new Suite(
      "routing",
      RoutingBenchmark.class,
      Stream.of(GENERATED, "testBoard", "mainboard")
          .filter(name -> name.equals(GENERATED) || Files.exists(fileOf(name)))
          .toList(),
      List.of(1, 2),
      Peer.CONTENDERS,
      List.of(
          "An operation routes a whole board, in one shuffled order. Lee-TM's `testBoard.txt` and `mainboard.txt` are"
              + " run if they are in the folder that `OPALINE_BOARDS` names."));

  @Param("tl2")
  public String contender;

  @Param("1")
  public int threads;

  private Peer<?, ?, ?> peer;
  private Board board;
  private Circuit<?, ?> circuit;

  @Setup
  public void readBoard(BenchmarkParams params) throws IOException, MalformedBoardException {
    String name = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
    board = name.equals(GENERATED) ? Board.generate(0) : Board.read(fileOf(name));
    peer = Peer.named(contender);
  }

  @Setup(Level.Invocation)
  public void clearBoard() {
    circuit = new Circuit<>(peer, board);
  }

  @TearDown(Level.Invocation)
  public void audit() {
    circuit.audit();
  }

  @Benchmark
  public void generated() {
    route();
  }

  @Benchmark
  public void testBoard() {
    route();
  }

  @Benchmark
  public void mainboard() {
    route();
  }

  private void route() {
    Gang.ofPlatformThreads().run(threads, index -> circuit.layRoutes());
  }

  private static Path fileOf(String board) {
    return BOARDS.resolve(board + ".txt");
  }
}
