package dev.opaline.benchmarks.apps;

import dev.opaline.benchmarks.peer.Peer;
import dev.opaline.workloads.routing.Board;
import dev.opaline.workloads.routing.Grid;
import dev.opaline.workloads.routing.Layout;
import dev.opaline.workloads.routing.Route;
import dev.opaline.workloads.routing.Router;
import dev.opaline.workloads.routing.Track;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** One routing of a board. */
final class Circuit<T, N> {
  private final Peer<T, N, ?> peer;
  private final Board board;
  private final List<N> cells;
  private final Queue<Route> waiting;
  private final Queue<Track> tracks = new ConcurrentLinkedQueue<>();

  private record Cells<T, N>(Peer<T, N, ?> peer, List<N> refs, T tx) implements Grid {
    @Override
    public int uses(int cell) {
      return (int) peer.get(tx, refs.get(cell));
    }

    @Override
    public void setUses(int cell, int uses) {
      peer.set(tx, refs.get(cell), uses);
    }
  }

  Circuit(Peer<T, N, ?> peer, Board board) {
    this.peer = peer;
    this.board = board;
    cells = Stream.generate(() -> peer.number(0)).limit(board.cellCount()).toList();
    // Real boards list neighbouring routes together, and two of those always conflict.
    List<Route> routes = new ArrayList<>(board.routes());
    Collections.shuffle(routes, new Random(0));
    waiting = new ConcurrentLinkedQueue<>(routes);
  }

  /** One thread's share: it lays routes until none is waiting. */
  void layRoutes() {
    Router router = new Router(board);
    for (Route route = waiting.poll(); route != null; route = waiting.poll()) {
      lay(route, router);
    }
  }

  private void lay(Route route, Router router) {
    List<Track> laid = new ArrayList<>();
    peer.update(tx -> {
      laid.clear();
      router.lay(route, new Cells<>(peer, cells, tx)).ifPresent(laid::add);
      return 0;
    });
    tracks.addAll(laid);
  }

  void audit() {
    long[] uses =
        cells.stream().mapToLong(cell -> peer.read(tx -> peer.get(tx, cell))).toArray();
    List<String> faults = new Layout(board, List.copyOf(tracks), List.of()).faults(uses);
    if (!faults.isEmpty() || tracks.size() != board.routes().size()) {
      throw new IllegalStateException(
          tracks.size() + " of " + board.routes().size() + " routes were laid. Faults: " + faults);
    }
  }
}
