package dev.opaline.litmus;

import static dev.opaline.litmus.engine.EngineName.LOCK;
import static dev.opaline.litmus.engine.EngineName.SVA;
import static dev.opaline.litmus.engine.EngineName.TL2;

import dev.opaline.litmus.engine.EngineName;

/**
 * Faults to plant, each as a change to one source file, with the program and check that catch it.
 */
enum Fault {
  NO_VALIDATION_AT_COMMIT(
      TL2, "Tl2Attempt", "certain ? null : changedRead()", "null", Probe.WRITE_SKEW, "violation"),
  VALIDATION_IGNORES_OTHERS_LOCKS(
      TL2, "Tl2Attempt", "&& !holdsLock(cell)", "&& false", Probe.WRITE_SKEW, "violation"),
  LOCKING_SETTLES_A_STALE_READ(
      TL2,
      "LockWord",
      "&& isReadableAt(word, readVersion)",
      "&& !isLocked(word)",
      Probe.INCREMENTS,
      "violation"),
  NO_SECOND_LOOK_AT_THE_LOCK_WORD(
      TL2, "Tl2Attempt", "cell.word() != word ||", "", Probe.TORN_WHEN_DECLARED, "violation"),
  NO_SECOND_LOOK_ON_A_PASS(
      TL2, "BitsCell", "word() == word &&", "", Probe.TORN_IN_A_READER, "violation"),
  READ_ON_A_PASS_IS_NOT_LOGGED(
      TL2, "Handle", "&& handle.reads.tryAdd(cell)", "", Probe.WRITE_SKEW, "violation"),
  CERTAIN_ATTEMPT_GETS_A_PASS(
      TL2, "Attempt", "|| whole.mode() == Mode.CERTAIN", "", Probe.IRREVOCABLE, "violation"),
  EXTENSION_WITHOUT_VALIDATION(
      TL2, "Tl2Attempt", "if (!certain) {", "if (false) {", Probe.TORN_IN_A_WRITER, "violation"),
  UNLOCKING_BEFORE_WRITE_BACK(
      TL2,
      "Tl2Attempt",
      "write.writeBack(); LockWord.publish(write.cell(), version);",
      "LockWord.publish(write.cell(), version); write.writeBack();",
      Probe.INCREMENTS,
      "violation"),
  SHARED_VERSION_IS_INSIDE_A_SNAPSHOT(
      TL2,
      "VersionClock",
      "return now | OPEN;",
      "return now & ~OPEN;",
      Probe.INCREMENTS,
      "violation"),
  RESERVATION_IS_IGNORED(
      TL2,
      "Tl2Attempt",
      "!certain || LockWord.tryReserve(cell, word)",
      "true",
      Probe.IRREVOCABLE,
      "violation"),
  FENCE_SKIPS_READ_ONLY_TRANSACTIONS(
      TL2,
      "Tl2Attempt",
      "ticksLeft = TICKS_AFTER_GLANCE; participant.enter();",
      "ticksLeft = TICKS_AFTER_GLANCE;",
      Probe.DOOMED_READER,
      "violation"),
  LEAVING_BEFORE_WRITE_BACK(
      TL2,
      "Tl2Attempt",
      "long version = publishedVersion;",
      "participant.leave(); long version = publishedVersion;",
      Probe.DELAYED_COMMIT,
      "outcome"),
  SLEEPER_MISSES_AN_EARLIER_COMMIT(
      TL2,
      "Transaction",
      "if (!attempt.watchReads())",
      "if (!attempt.watchReads() && false)",
      Probe.WAKE_UP,
      "deadlock"),
  SLEEPER_PARKS_UNANNOUNCED(LOCK, "Sleeper", "parking = true;", "", Probe.WAKE_UP, "deadlock"),
  NESTED_ROLLBACK_KEEPS_ITS_WRITES(
      LOCK,
      "Nesting",
      "attempt.writes.rollBack(savepoint);",
      "attempt.writes.keep(savepoint);",
      Probe.NESTED_ABORT,
      "violation"),
  MISSED_CASCADE(
      SVA,
      "SvaAttempt",
      "holder != null && holder.hasReleased",
      "false",
      Probe.CASCADE,
      "violation"),
  CASCADE_IS_NOT_TRANSITIVE(
      SVA,
      "Cascade",
      "while (doomed.size() > known.size())",
      "while (false)",
      Probe.LONG_CASCADE,
      "violation"),
  RESTORING_BEFORE_DOOMING(
      SVA,
      "Cascade",
      "cascade.spread();",
      "origin.returnTickets(); cascade.spread();",
      Probe.CASCADE,
      "violation"),
  COMMIT_OUT_OF_TICKET_ORDER(
      SVA, "SvaAttempt", "own.await(ticket, Stage.FIRST, this);", "", Probe.CASCADE, "violation"),
  TICKETS_TAKEN_ONE_BY_ONE(
      SVA,
      "Holder",
      "for (; locked < tickets.length; locked++) { tickets[locked].line.lock(); }",
      "for (Ticket each : tickets) { each.line.lock(); each.line.append(each); each.line.locked = false; } if (true) { return; }",
      Probe.TWO_REFS,
      "deadlock"),
  NO_SECOND_LOOK_AT_THE_GATE(
      SVA,
      "Gate",
      "participant.enter(); if (open) {",
      "participant.enter(); if (true) {",
      Probe.DECLARED_AND_NOT,
      "violation");

  final EngineName engine;
  final String className;
  final String original;
  final String planted;
  final Probe probe;
  final String check;

  Fault(
      EngineName engine,
      String className,
      String original,
      String planted,
      Probe probe,
      String check) {
    this.engine = engine;
    this.className = className;
    this.original = original;
    this.planted = planted;
    this.probe = probe;
    this.check = check;
  }
}
