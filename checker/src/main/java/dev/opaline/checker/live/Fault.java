package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.UNDECIDED;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;

import dev.opaline.checker.Verdict.Outcome;

/** Each way in which the claimed order can fail, in words. */
record Fault(Outcome outcome, String explanation) {
  static Fault missedOwnWrite(Write write, long value) {
    Variable x = write.variable;
    return violation("%s wrote %s to %s, and then read %s from it."
        .formatted(write.txn, x.show(write.value), x, x.show(value)));
  }

  static Fault wrongValue(Transaction txn, Variable x, long value, Version expected) {
    String fault = "%s read %s from %s. But in its snapshot, version %d, that holds %s, %s."
        .formatted(
            txn, x.show(value), x, txn.snapshot, x.show(expected.value), origin(expected.writer));
    return violation(
        txn.follows == Version.NOBODY
            ? fault
            : fault
                + " No earlier snapshot will do: T%d had ended before T%d began."
                    .formatted(txn.follows, txn.id));
  }

  static Fault overwrittenRead(Transaction txn, Transaction.Read read, long place, Version there) {
    Variable x = read.variable();
    return violation(
        "%s read %s from %s, and then moved to version %d. But there that holds %s, %s."
            .formatted(
                txn,
                x.show(read.version().value),
                x,
                place,
                x.show(there.value),
                origin(there.writer)));
  }

  static Fault missedRelease(Transaction txn, Transaction.Read read, Version released) {
    Variable x = read.variable();
    return violation(
        "%s read %s from %s. But it also saw what T%d released, which includes %s in %s."
            .formatted(
                txn, x.show(read.version().value), x, released.writer, x.show(released.value), x));
  }

  static Fault movedAfterRelease(Transaction txn, long version) {
    return new Fault(
        UNDECIDED,
        "%s released writes as version %d, and then moved to version %d."
            .formatted(txn, txn.snapshot + 1, version));
  }

  static Fault missedWrite(Write write, long version, Version old) {
    Variable x = write.variable;
    return violation(
        "%s wrote %s to %s at version %d. But T%d, no earlier at version %d, read %s from it."
            .formatted(
                write.txn,
                x.show(write.value),
                x,
                version,
                old.reader,
                old.readAt,
                x.show(old.value)));
  }

  static Fault versionTooEarly(Transaction txn, long version) {
    String reason = txn.follows == Version.NOBODY
        ? "its snapshot is"
        : "T" + txn.follows + " had ended before it began, at";
    return violation("%s committed its writes at version %d. But %s version %d."
        .formatted(txn, version, reason, txn.snapshot));
  }

  static Fault versionGone(Transaction txn, Variable x, long version) {
    return new Fault(
        UNDECIDED,
        "%s needs %s as it was at version %d, which had been replaced before the engine said so."
            .formatted(txn, x, version));
  }

  static Fault writesOutOfOrder(Write write, long version) {
    Version latest = write.variable.latest();
    return new Fault(
        UNDECIDED,
        "%s committed a write to %s at version %d, after T%d had done so at version %d."
            .formatted(write.txn, write.variable, version, latest.writer, latest.from));
  }

  private static String origin(long writer) {
    return writer == Version.NOBODY ? "set initially or by a plain write" : "written by T" + writer;
  }

  private static Fault violation(String explanation) {
    return new Fault(VIOLATED, explanation);
  }
}
