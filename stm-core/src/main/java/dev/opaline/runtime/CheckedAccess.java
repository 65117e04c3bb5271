package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.engine.Declaration;
import org.jspecify.annotations.Nullable;

/** Any access: it is checked for misuse, held to the {@link Footprint}, and reported. */
final class CheckedAccess {
  private CheckedAccess() {}

  /** The result is valid until the next access. */
  static Value read(Handle tx, Cell cell) {
    Runner runner = tx.runner(cell);
    Footprint footprint = footprintOf(runner);
    int slot = footprint == null ? Declaration.UNDECLARED : footprint.beforeAccess(cell, false);
    Value value = runner.attempt.read(cell);
    if (runner.reporter != null && (footprint == null || !footprint.isHandedOn(slot))) {
      runner.reporter.read(cell, value.bits, value.object);
    }
    if (footprint != null) {
      footprint.afterAccess(slot);
    }
    return value;
  }

  static void write(Handle tx, Cell cell, long bits, @Nullable Object object) {
    Runner runner = tx.runner(cell);
    int slot = beforeWrite(runner, cell);
    runner.attempt.write(cell, bits, object);
    if (runner.reporter != null) {
      runner.reporter.write(cell, bits, object);
    }
    afterWrite(runner, slot);
  }

  static void add(Handle tx, BitsCell cell, long addend) {
    Runner runner = tx.runner(cell);
    int slot = beforeWrite(runner, cell);
    runner.attempt.add(cell, addend);
    afterWrite(runner, slot);
  }

  private static int beforeWrite(Runner runner, Cell cell) {
    if (runner.isReadOnly()) {
      throw Misuse.writeInReadOnlyBlock(cell);
    }
    Footprint footprint = footprintOf(runner);
    return footprint == null ? Declaration.UNDECLARED : footprint.beforeAccess(cell, true);
  }

  private static void afterWrite(Runner runner, int slot) {
    Footprint footprint = footprintOf(runner);
    if (footprint != null) {
      footprint.afterAccess(slot);
    }
  }

  private static @Nullable Footprint footprintOf(Runner runner) {
    return runner.transaction == null ? null : runner.transaction.footprint;
  }
}
