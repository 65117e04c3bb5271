package dev.opaline.engine;

import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The way round for an access that a pass does not cover.
 *
 * <p>This class is never thrown. It extends {@link Throwable} because JDK 17 inlines no method of such
 * a class into other code. Otherwise a hundred detours in a billion accesses would be enough to have
 * them inlined, and each access would then be too large to inline into its block.
 */
@SuppressWarnings({"serial", "ThrowSpecificExceptions"})
final class Detour extends Throwable {
  private Detour() {}

  static long readBits(Txn tx, BitsCell cell) {
    return Handle.attempt(tx, cell).readBits(cell);
  }

  static @Nullable Object readObject(Txn tx, ObjectCell<?> cell) {
    return Handle.attempt(tx, cell).readObject(cell);
  }

  static void write(Txn tx, Cell cell, long bits, @Nullable Object object) {
    Handle.attempt(tx, cell).write(cell, bits, object);
  }

  static Handle begin(Attempt attempt, Transaction transaction) {
    return attempt.begin(true, transaction);
  }

  static void commitAndEnd(Attempt attempt, Handle handle) {
    attempt.commitAndEnd(handle);
  }

  static Transaction abortRead(Runner runner, Throwable thrown) {
    return runner.abortRead(thrown);
  }

  static void runHooks(Attempt attempt) {
    attempt.runHooks();
  }
}
