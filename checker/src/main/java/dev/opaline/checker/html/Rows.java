package dev.opaline.checker.html;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A timeline's vertical layout: a row for each thread, and beneath it a track for each edge whose
 * upper end is in that row. No two edges share a track, so their labels cannot collide.
 */
final class Rows {
  /** The height of a chip, as in the style sheet. */
  static final int CHIP = 36;

  private static final int SPACING = 20;
  private static final int TRACK = 24;

  /** A thread's name, and the top of its chips. */
  record Row(String thread, int top) {}

  private final List<Row> rows = new ArrayList<>();
  private final Map<Txn, Integer> rowOf = new HashMap<>();
  private final int[] tracks;
  private final int height;

  Rows(Window window, int top) {
    List<List<Txn>> lanes = lanes(window);
    for (int row = 0; row < lanes.size(); row++) {
      for (Txn txn : lanes.get(row)) {
        rowOf.put(txn, row);
      }
    }
    tracks = new int[window.edges().size()];
    int next = top + SPACING / 2 + 4;
    for (int row = 0; row < lanes.size(); row++) {
      rows.add(new Row(lanes.get(row).get(0).thread(), next));
      next += CHIP + SPACING;
      for (int i = 0; i < tracks.length; i++) {
        Edge edge = window.edges().get(i);
        if (Math.min(indexOf(edge.from().txn()), indexOf(edge.to().txn())) == row) {
          tracks[i] = next + 2;
          next += TRACK;
        }
      }
    }
    height = next - 4;
  }

  /** A thread gets a further row where it went on after giving up on a transaction. */
  private static List<List<Txn>> lanes(Window window) {
    Map<String, List<List<Txn>>> threads = new LinkedHashMap<>();
    for (Txn txn : window.transactions()) {
      List<List<Txn>> lanes = threads.computeIfAbsent(txn.thread(), first -> new ArrayList<>());
      if (lanes.isEmpty() || last(last(lanes)).end() > txn.begin()) {
        lanes.add(new ArrayList<>());
      }
      last(lanes).add(txn);
    }
    // In an excerpt the threads at fault come first, which keeps bystanders out of the arrows' way.
    // A whole history keeps one order of rows, so that its verdicts can be compared.
    List<String> atFault = window.events().stream()
        .filter(window::isBlamed)
        .map(Event::txn)
        .map(Txn::thread)
        .toList();
    return threads.keySet().stream()
        .sorted(Comparator.comparing(thread -> !window.whole() && !atFault.contains(thread)))
        .flatMap(thread -> requireNonNull(threads.get(thread)).stream())
        .toList();
  }

  List<Row> all() {
    return rows;
  }

  int top(Txn txn) {
    return rows.get(indexOf(txn)).top();
  }

  /** The height at which the window's edge of this index runs across. */
  int track(int edge) {
    return tracks[edge];
  }

  int height() {
    return height;
  }

  private int indexOf(Txn txn) {
    return requireNonNull(rowOf.get(txn));
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }
}
