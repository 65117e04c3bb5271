package dev.opaline.probe;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Shared;
import dev.opaline.Txn;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Glimpse;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Handle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks behind the API. Nothing here waits, joins a transaction or is told to an observer. */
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

  /** Whether this thread is in a block of the memory that a ref belongs to. */
  public static boolean isInBlock(Shared ref) {
    return Domain.of((Cell) ref).runner().isInBlock();
  }

  /** Whether a ref's memory is the explorer's, which allows no housekeeping and no other thread. */
  public static boolean isExplored(Shared ref) {
    return Domain.of((Cell) ref).isExplored();
  }

  /**
   * Whether the attempt may validate, sleep on or report its reads. If not, it sees the moment at
   * which it began, and nothing needs to tell it of later commits.
   */
  public static boolean logsReads(Txn tx) {
    return ((Handle) tx).logsReads();
  }

  /** Runs a hook when the attempt has ended in any way, even if a nested block has failed. */
  public static void afterEnd(Txn tx, Runnable hook) {
    ((Handle) tx).afterEnd(hook);
  }

  /** Prints something that may contain itself, or a ref to itself. */
  public static String print(Supplier<String> contents) {
    return Glimpse.of(contents);
  }
}
