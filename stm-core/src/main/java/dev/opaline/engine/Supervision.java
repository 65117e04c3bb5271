package dev.opaline.engine;

import org.jspecify.annotations.Nullable;

/** The accesses of an attempt that has a {@link Footprint} to keep to, or a {@link Reporter}. */
final class Supervision {
  private Supervision() {}

  static long readBits(Attempt attempt, BitsCell cell) {
    int slot = beforeAccess(attempt, cell, false);
    long bits = attempt.currentBits(cell);
    afterRead(attempt, slot, cell, bits, null);
    return bits;
  }

  static @Nullable Object readObject(Attempt attempt, ObjectCell<?> cell) {
    int slot = beforeAccess(attempt, cell, false);
    Object object = attempt.currentObject(cell);
    afterRead(attempt, slot, cell, 0, object);
    return object;
  }

  static void write(Attempt attempt, Cell cell, long bits, @Nullable Object object) {
    int slot = beforeAccess(attempt, cell, true);
    attempt.writes.put(cell, bits, object);
    if (attempt.reporter != null) {
      attempt.reporter.write(cell, bits, object);
    }
    if (attempt.footprint != null) {
      attempt.footprint.afterAccess(slot);
    }
  }

  private static int beforeAccess(Attempt attempt, Cell cell, boolean write) {
    Footprint footprint = attempt.footprint;
    return footprint == null ? Declaration.UNDECLARED : footprint.beforeAccess(cell, write);
  }

  private static void afterRead(
      Attempt attempt, int slot, Cell cell, long bits, @Nullable Object object) {
    Footprint footprint = attempt.footprint;
    if (attempt.reporter != null && (footprint == null || !footprint.isHandedOn(slot))) {
      attempt.reporter.observer.read(cell.token(), bits, object);
    }
    if (footprint != null) {
      footprint.afterAccess(slot);
    }
  }
}
