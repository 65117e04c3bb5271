package dev.opaline.engine;

/** The errors for a misused API. Each says what went wrong and how to mend it. */
final class Misuse {
  private Misuse() {}

  static IllegalStateException afterBlock() {
    return new IllegalStateException(
        "This Txn was used after its block ended. Do not keep a Txn: use the one that the current"
            + " block was given, or the ref's methods that take none.");
  }

  static IllegalStateException otherThread(Thread owner) {
    return new IllegalStateException(
        "This Txn belongs to thread \"%s\" but was used from another thread, \"%s\". Give each"
                .formatted(owner.getName(), Thread.currentThread().getName())
            + " thread a block of its own, and avoid parallel streams inside a block.");
  }

  static IllegalArgumentException foreignRef(Cell cell) {
    return new IllegalArgumentException(cell
        + " belongs to another Stm. Make all the refs of a transaction with the Stm that runs it.");
  }

  static IllegalStateException writeInReadOnlyBlock(Cell cell) {
    return new IllegalStateException(
        "A read-only block wrote to " + cell + ". Run the block with atomic or compute, not read.");
  }

  static IllegalStateException fenceInBlock() {
    return new IllegalStateException(
        "A fence inside a block would wait for that block for ever. Fence after the outermost"
            + " block, or run that block with privatize.");
  }
}
