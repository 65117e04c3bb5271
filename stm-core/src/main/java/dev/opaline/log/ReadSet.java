package dev.opaline.log;

import static java.util.Objects.requireNonNull;

import dev.opaline.cell.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells that an attempt has loaded. Adding one is a plain append, so a cell may appear more
 * than once; a large log that is full of repeats is compacted instead of grown.
 *
 * <p>A large log is made of pages, of which only the last is cleared and used again. New ones lie
 * in the young generation, where storing in them spares G1's write barrier its fence.
 */
public final class ReadSet {
  private static final int INITIAL_CAPACITY = 8;
  private static final int PAGE = 1 << 10;
  private static final int COMPACT_FROM = 4 * PAGE;

  /** The last page. Its length is a power of two. */
  private @Nullable Cell[] cells = new Cell[INITIAL_CAPACITY];

  private int count;

  /** The pages before the last. */
  private List<@Nullable Cell[]> pages = List.of();

  /** The number of entries in {@link #pages}. */
  private int paged;

  public int size() {
    return paged + count;
  }

  public Cell cell(int index) {
    return requireNonNull(
        index >= paged ? cells[index - paged] : pages.get(index / PAGE)[index % PAGE]);
  }

  /**
   * Returns a cell whose word is above a limit, or null.
   *
   * @param except a word that passes all the same, whether or not it is {@link Cell#WATCHED}
   */
  public @Nullable Cell findAbove(long limit, long except) {
    @Nullable Cell[] page = cells;
    for (int left = count, earlier = paged; left != 0 || earlier != 0; ) {
      if (left == 0) {
        earlier -= PAGE;
        page = pages.get(earlier / PAGE);
        left = PAGE;
      }
      Cell cell = requireNonNull(page[--left]);
      long word = cell.word();
      if (word > limit && (word & ~Cell.WATCHED) != except) {
        return cell;
      }
    }
    return null;
  }

  /**
   * Whether the log is large, and has just doubled. Work that is done only then takes linear time.
   */
  public boolean isAtMilestone() {
    return count == PAGE && Integer.bitCount(size()) == 1;
  }

  public void add(Cell cell) {
    if (isAtMilestone() && size() >= COMPACT_FROM && contains(cell)) {
      compact();
    }
    append(cell);
  }

  /** Adds a cell, unless the log would have to grow. */
  public boolean tryAdd(Cell cell) {
    if (count >= cells.length) {
      return false;
    }
    cells[count++] = cell;
    return true;
  }

  public void clear() {
    if (size() == 0) {
      return;
    }
    @Nullable Cell[] last = cells;
    // With no bound, the compiler spends nothing on setting up a loop that mostly runs once or
    // twice.
    for (int i = 0; last[i] != null; i = (i + 1) & (last.length - 1)) {
      last[i] = null;
    }
    count = 0;
    if (paged != 0) {
      pages = List.of();
      paged = 0;
    }
  }

  private void append(Cell cell) {
    if (count == PAGE) {
      turnPage();
    } else if (count == cells.length) {
      cells = Arrays.copyOf(cells, 2 * count);
    }
    cells[count++] = cell;
  }

  private void turnPage() {
    @Nullable Cell[] next = new Cell[PAGE];
    if (paged == 0) {
      pages = new ArrayList<>();
    }
    pages.add(cells);
    paged += PAGE;
    cells = next;
    count = 0;
  }

  /**
   * Compacting costs a cache miss for each entry, so this one sample decides whether it is worth
   * it.
   */
  private boolean contains(Cell cell) {
    for (int i = 0; i < size(); i++) {
      if (cell(i) == cell) {
        return true;
      }
    }
    return false;
  }

  /** Changes nothing unless half of the entries go, so that the next time is far off. */
  private void compact() {
    CellSet seen = new CellSet(size());
    ReadSet distinct = new ReadSet();
    for (int i = 0; i < size(); i++) {
      if (seen.add(cell(i))) {
        distinct.append(cell(i));
      }
    }
    if (distinct.size() <= size() / 2) {
      cells = distinct.cells;
      count = distinct.count;
      pages = distinct.pages;
      paged = distinct.paged;
    }
  }
}
