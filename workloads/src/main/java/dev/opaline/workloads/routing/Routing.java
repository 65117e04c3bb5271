package dev.opaline.workloads.routing;

import dev.opaline.Atomic;
import dev.opaline.LongArray;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.workloads.Effort;
import dev.opaline.workloads.Result;
import dev.opaline.workloads.Workload;
import dev.opaline.workloads.crew.Crew;
import dev.opaline.workloads.crew.Worker;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Lee's circuit routing: long transactions that read much and write little. Threads take the
 * board's routes in order, and lay each in one transaction with a {@link Router}.
 */
public final class Routing implements Workload<Layout> {
  private final Board board;
  private final Duration limit;

  /** Makes a workload that tries every route of the board. */
  public Routing(Board board) {
    this(board, ChronoUnit.FOREVER.getDuration());
  }

  /** Makes a workload that begins no further route once the limit has passed. */
  public Routing(Board board, Duration limit) {
    this.board = board;
    this.limit = limit;
  }

  @Override
  public Result<Layout> run(Stm stm, int threads, DoubleConsumer progress)
      throws InterruptedException {
    return run(stm, stm.longArray("cell", board.cellCount()), threads, progress);
  }

  Result<Layout> run(Stm stm, LongArray cells, int threads, DoubleConsumer progress)
      throws InterruptedException {
    Job job = new Job(board);
    // A router is large, so none is made that could get no route.
    int workers = Math.min(threads, Math.max(1, board.routes().size()));
    Effort effort = Crew.run(
        workers,
        () -> new Layer(stm.named("route"), cells, job),
        limit,
        timeUsed -> progress.accept(Math.max(timeUsed, job.fractionTaken())));
    Layout layout = new Layout(board, List.copyOf(job.tracks), List.copyOf(job.unroutable));
    long[] uses = stm.named("inspection")
        .snapshot(tx -> IntStream.range(0, cells.length())
            .mapToLong(cell -> cells.get(tx, cell))
            .toArray());
    return new Result<>(layout, effort.plusOneCommit(), layout.faults(uses));
  }

  /** The routes of one run, as they pass from waiting to done. */
  private static final class Job {
    final Board board;
    final Queue<Route> waiting;
    final Queue<Track> tracks = new ConcurrentLinkedQueue<>();
    final Queue<Route> unroutable = new ConcurrentLinkedQueue<>();

    Job(Board board) {
      this.board = board;
      this.waiting = new ConcurrentLinkedQueue<>(board.routes());
    }

    double fractionTaken() {
      return 1 - (double) waiting.size() / Math.max(1, board.routes().size());
    }
  }

  /** One thread, laying one route after another. */
  private static final class Layer extends Worker {
    private final Atomic routes;
    private final LongArray cells;
    private final Job job;
    private final Router router;

    Layer(Atomic routes, LongArray cells, Job job) {
      this.routes = routes;
      this.cells = cells;
      this.job = job;
      this.router = new Router(job.board);
    }

    @Override
    protected boolean step() {
      Route route = job.waiting.poll();
      if (route == null) {
        return false;
      }
      Optional<Track> track = routes.compute(tx -> {
        countAttempt();
        return router.lay(route, new TransactionalGrid(cells, tx));
      });
      track.ifPresentOrElse(job.tracks::add, () -> job.unroutable.add(route));
      return true;
    }
  }

  private record TransactionalGrid(LongArray cells, Txn tx) implements Grid {
    @Override
    public int uses(int cell) {
      return Math.toIntExact(cells.get(tx, cell));
    }

    @Override
    public void setUses(int cell, int uses) {
      cells.set(tx, cell, uses);
    }
  }
}
