package dev.opaline.probe;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Shared;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Glimpse;
import dev.opaline.cell.ObjectCell;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Handle;
import dev.opaline.runtime.SlowPath;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Goes behind the API. But for {@link #getFinal}, nothing here waits, joins a transaction or is
 * told to an observer.
 */
public final class Probe {
  private Probe() {}

  /** The value as it lies there now, which may be uncommitted. It can only be a hint. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever written to the ref.
  public static <T extends @Nullable Object> T peek(Ref<T> ref) {
    return (T) ((Cell) ref).peek();
  }

  /** The value as it lies there now, which may be uncommitted. It can only be a hint. */
  public static long peek(LongRef ref) {
    return ((BitsCell) ref).acquireBits();
  }

  /** Whether a transaction sleeps on a ref, which is not an array. It can only be a hint. */
  public static boolean hasSleepers(Shared ref) {
    return ((Cell) ref).hasSleepers();
  }

  /** Whether this thread is in a block of a memory. */
  public static boolean isInBlock(Stm stm) {
    return ((Domain) stm).runner().isInBlock();
  }

  public static boolean isExplored(Stm stm) {
    return ((Domain) stm).isExplored();
  }

  /**
   * Whether the attempt may validate, sleep on or report its reads. If not, it sees the moment at
   * which it began, and nothing needs to tell it of later commits.
   */
  public static boolean logsReads(Txn tx) {
    return ((Handle) tx).logsReads();
  }

  /** Reads a ref whose last write has been committed, for less than {@link Ref#get(Txn)}. */
  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever written to the ref.
  public static <T extends @Nullable Object> T getFinal(Txn tx, Ref<T> ref) {
    return (T) ((Handle) tx).readFinal((ObjectCell) ref);
  }

  /** Runs a hook when the attempt has ended in any way, even if a nested block has failed. */
  public static void afterEnd(Txn tx, Runnable hook) {
    ((Handle) tx).afterEnd(hook);
  }

  /** Runs rare code, and keeps it out of the caller's compiled code. See {@link SlowPath}. */
  public static <T> T outOfLine(Supplier<T> code) {
    return SlowPath.call(code);
  }

  /** Prints something that may contain itself, or a ref to itself. */
  public static String print(Supplier<String> contents) {
    return Glimpse.of(contents);
  }
}
