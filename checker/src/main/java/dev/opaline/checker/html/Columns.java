package dev.opaline.checker.html;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A timeline's horizontal layout. Each event has a column to itself, so that order can be read
 * across threads and a vertical line from one event meets no other.
 */
final class Columns {
  /** How far a box reaches into the gap where it ends. */
  private static final int STUB = 14;

  private static final int SPACING = 8;
  private static final int MARGIN = 10;

  /** One event, or a gap that stands for {@code elided} of them. */
  record Column(int left, int width, int elided) {
    int right() {
      return left + width;
    }

    String label() {
      return Words.count(elided, "event");
    }
  }

  private final NavigableMap<Integer, Column> byFirstTime = new TreeMap<>();
  private int next = MARGIN;

  Columns(Window window, int length) {
    List<Txn> transactions = window.transactions();
    int expected = 0;
    for (Event event : window.events()) {
      addGap(expected, event.time(), transactions);
      add(event.time(), Chip.of(event).width(), 0);
      expected = event.time() + 1;
    }
    addGap(expected, length, transactions);
  }

  Column at(int time) {
    return requireNonNull(byFirstTime.floorEntry(time)).getValue();
  }

  /**
   * Where something starts that begins at this time. In a gap, that is after all that end there.
   */
  int start(int time) {
    Column column = at(time);
    return column.left() + (column.elided() > 0 ? 2 * STUB : 0);
  }

  /** Where something stops that ends at this time, which may be never. */
  int stop(int time) {
    if (time == Txn.NEVER) {
      return width();
    }
    Column column = at(time);
    return column.elided() > 0 ? column.left() + STUB : column.right();
  }

  boolean shows(int time) {
    return time != Txn.NEVER && at(time).elided() == 0;
  }

  List<Column> gaps() {
    List<Column> gaps = new ArrayList<>(byFirstTime.values());
    gaps.removeIf(column -> column.elided() == 0);
    return gaps;
  }

  int width() {
    return next + MARGIN;
  }

  /** A gap is wide enough for its count, and for the titles of the boxes that begin in it. */
  private void addGap(int from, int to, List<Txn> transactions) {
    if (from == to) {
      return;
    }
    int width = Math.max(Words.width(Words.number(to - from)), Words.width("events")) + STUB;
    for (Txn txn : transactions) {
      if (from <= txn.begin() && txn.begin() < to) {
        width = Math.max(width, 2 * STUB + Chip.titleOf(txn).width());
      }
    }
    add(from, width, to - from);
  }

  private void add(int time, int width, int elided) {
    byFirstTime.put(time, new Column(next, width, elided));
    next += width + SPACING;
  }
}
