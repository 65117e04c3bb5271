package dev.opaline.engine;

import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The calls that the usual transaction does not make, kept out of its compiled code.
 *
 * <p>This class is never thrown. It extends {@link Throwable} because JDK 17 inlines no method of
 * such a class into other code. Otherwise a hundred calls in a billion would be enough to have one
 * inlined, and its caller would then be too large to inline into the user's code.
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

  static Runner findRunner(Runners runners) {
    return runners.find();
  }

  static Handle visit(Attempt attempt) {
    return attempt.visit();
  }

  static void countShared(Counters.CommitCounter commits) {
    commits.incrementShared();
  }

  static void commitAndEnd(Attempt attempt, Handle handle) {
    attempt.commitAndEnd(handle);
  }

  static Handle beginRead(Attempt attempt, Transaction transaction) {
    return attempt.begin(true, transaction);
  }

  static Transaction abortRead(Runner runner, Throwable thrown) {
    return runner.abortRead(thrown);
  }
}
