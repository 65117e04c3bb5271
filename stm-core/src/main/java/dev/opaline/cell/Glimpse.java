package dev.opaline.cell;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints the values of cells for a debugger, where refs may form a circle or a very long chain. */
public final class Glimpse {
  private static final int MAX_DEPTH = 4;

  /** The number of cells that the thread is in the middle of printing. Absent when that is 0. */
  private static final ThreadLocal<@Nullable Integer> DEPTH = new ThreadLocal<>();

  private Glimpse() {}

  static String of(Cell cell) {
    return of(() -> String.valueOf(cell.peek()));
  }

  public static String of(Supplier<String> contents) {
    Integer outer = DEPTH.get();
    if (outer != null && outer == MAX_DEPTH) {
      return "...";
    }
    DEPTH.set(outer == null ? 1 : outer + 1);
    try {
      return contents.get();
    } finally {
      if (outer == null) {
        DEPTH.remove();
      } else {
        DEPTH.set(outer);
      }
    }
  }
}
