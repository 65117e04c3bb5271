package dev.opaline.runtime;

import dev.opaline.cell.Cell;

/** The errors for a misused API. Each says what went wrong and how to mend it. */
public final class Misuse {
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

  public static IllegalArgumentException foreignRef(Cell cell) {
    return new IllegalArgumentException(cell.name()
        + " belongs to another Stm. Make all the refs of a transaction with the Stm that runs it.");
  }

  static IllegalStateException writeInReadOnlyBlock(Cell cell) {
    return new IllegalStateException("A read-only block wrote to " + cell.name()
        + ". Run the block with atomic or compute, not read.");
  }

  static IllegalStateException undeclared(Cell cell) {
    return new IllegalStateException(
        cell.name() + " was not declared. Add it to the Access that is given to accessing.");
  }

  static IllegalStateException boundExceeded(Cell cell, long bound) {
    return new IllegalStateException(
        cell.name() + " was accessed more often than its declared bound of " + bound
            + ". Each get, set and add counts. Raise the bound, or declare none.");
  }

  static IllegalStateException writeToRefDeclaredForReading(Cell cell) {
    return new IllegalStateException(cell.name()
        + " was written but is declared for reading. Declare it with Access.of or and.");
  }

  static IllegalStateException useAfterRelease(Cell cell) {
    return new IllegalStateException(cell.name()
        + " was used after its release. Call release after the transaction's last use.");
  }

  static IllegalStateException retryWithoutReads() {
    return new IllegalStateException(
        "This transaction called retry without reading a ref that another could write, so nothing"
            + " could ever wake it. Read the ref that it waits for before calling retry.");
  }

  static IllegalStateException retryInIrrevocable() {
    return new IllegalStateException(
        "An irrevocable block runs once, so its transaction cannot retry. Wait in an earlier"
            + " transaction, or in an enclosing block before the irrevocable one begins.");
  }

  static IllegalStateException fenceInBlock() {
    return new IllegalStateException(
        "A fence inside a block would wait for that block for ever. Fence after the outermost"
            + " block, or run that block with privatize.");
  }

  static IllegalStateException secondJointAction() {
    return new IllegalStateException(
        "This transaction has called commitWith already. If a second action failed, the first could"
            + " not be taken back. Commit one resource jointly, and the rest in afterCommit.");
  }

  static IllegalStateException inJointAction() {
    return new IllegalStateException(
        "The action of commitWith used a ref or a Txn, or started a block. Read what it needs in"
            + " the block, and leave further transactions to afterCommit.");
  }
}
