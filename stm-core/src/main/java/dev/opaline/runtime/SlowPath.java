package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.monitor.Counters;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the usual transaction does not make, kept out of its compiled code.
 *
 * <p>This class is never thrown. It extends {@link Throwable} because HotSpot inlines no method of
 * such a class into other code. Otherwise a hundred calls in a billion would be enough to have one
 * inlined, and its caller would then be too large to inline into the user's code.
 */
@SuppressWarnings({"serial", "ThrowSpecificExceptions"})
final class SlowPath extends Throwable {
  private SlowPath() {}

  static long readBits(Handle tx, Cell cell) {
    return CheckedAccess.read(tx, cell).bits;
  }

  static @Nullable Object readObject(Handle tx, Cell cell) {
    return CheckedAccess.read(tx, cell).takeObject();
  }

  static void write(Handle tx, Cell cell, long bits, @Nullable Object object) {
    CheckedAccess.write(tx, cell, bits, object);
  }

  static void add(Handle tx, BitsCell cell, long addend) {
    CheckedAccess.add(tx, cell, addend);
  }

  static Runner findRunner(Runners runners) {
    return runners.find();
  }

  static Handle review(Runner runner) {
    return runner.review();
  }

  static Handle begin(Runner runner, Kind kind, Options options) {
    return runner.beginSlowly(kind, options);
  }

  static @Nullable Transaction commit(Runner runner, Class<?> site) {
    return runner.commit(site);
  }

  static void count(Counters.CommitCounter commits) {
    commits.increment();
  }

  static void afterCommit(Transaction transaction) {
    transaction.afterCommit();
  }

  static void abort(Runner runner, Throwable thrown, boolean began, Class<?> site) {
    runner.abort(thrown, began, site);
  }
}
