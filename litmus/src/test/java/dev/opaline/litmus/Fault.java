package dev.opaline.litmus;

import static dev.opaline.litmus.engine.EngineName.ADAPTIVE;
import static dev.opaline.litmus.engine.EngineName.LOCK;
import static dev.opaline.litmus.engine.EngineName.SVA;
import static dev.opaline.litmus.engine.EngineName.TL2;

import dev.opaline.litmus.engine.EngineName;
import java.util.List;

/** Faults to plant, each as edits to one source file, with the program and check that catch it. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
enum Fault {
  NO_VALIDATION_AT_A_QUICK_COMMIT(
      TL2,
      Probe.WRITE_SKEW,
      "violation",
      "Tl2Attempt",
      "validate(COMMIT_CONFLICT); saveForSnapshots(newest);",
      "saveForSnapshots(newest);"),
  NO_VALIDATION_AT_COMMIT(
      TL2,
      Probe.IN_LINE,
      "violation",
      "Tl2Attempt",
      "takeWriteVersion(); validate(COMMIT_CONFLICT);",
      "takeWriteVersion();"),
  ALL_LOCKS_HAVE_ONE_SIGNATURE(
      TL2, Probe.WRITE_SKEW, "violation", "Tl2Attempt", "engine.signatures.incrementAndGet()", "1"),
  LOCKING_SETTLES_A_STALE_READ(
      TL2,
      Probe.INCREMENTS,
      "violation",
      "Tl2Attempt",
      "word <= readLimit ? ownLock",
      "true ? ownLock"),
  NO_SECOND_LOOK_AT_THE_LOCK_WORD(
      TL2, Probe.TORN_WHEN_DECLARED, "violation", "Tl2Attempt", "cell.word() == word &&", ""),
  NO_SECOND_LOOK_IN_A_FAST_READ(
      TL2, Probe.TORN_IN_A_READER, "violation", "BufferedHandle", "cell.word() != word ||", ""),
  FAST_READ_IS_NOT_LOGGED(
      TL2, Probe.WRITE_SKEW, "violation", "BufferedHandle", "&& reads.tryAdd(cell)", ""),
  IRREVOCABLE_BLOCK_READS_FAST(
      TL2, Probe.IRREVOCABLE, "violation", "Tl2Attempt", "certain ? ALWAYS_LOAD :", ""),
  EXTENSION_WITHOUT_VALIDATION(
      TL2, Probe.TORN_IN_A_WRITER, "violation", "Tl2Attempt", "validate(otherwise);", ""),
  UNLOCKING_BEFORE_WRITE_BACK(
      TL2,
      Probe.INCREMENTS,
      "violation",
      "Tl2Attempt",
      "write.writeBack();",
      "",
      "context.notifyWatchers(cell));",
      "context.notifyWatchers(cell)); write.writeBack();"),
  SHARED_VERSION_IS_ALREADY_READABLE(
      TL2,
      Probe.INCREMENTS,
      "violation",
      "VersionClock",
      "return now | OPEN;",
      "return now & ~OPEN;"),
  OPEN_TICK_IS_TAKEN_FOR_A_READ_VERSION(
      TL2,
      Probe.TICK_AMONG_SHARED_VERSIONS,
      "violation",
      "Versions",
      "VersionClock.sealedBy(lastTick)",
      "lastTick"),
  RESERVATION_IS_IGNORED(
      TL2,
      Probe.IRREVOCABLE,
      "violation",
      "Tl2Attempt",
      "!certain || LockWord.tryReserve(cell, word)",
      "true"),
  FENCE_SKIPS_READ_ONLY_TRANSACTIONS(
      TL2,
      Probe.DOOMED_READER,
      "violation",
      "Tl2Attempt",
      "logsReads = !readOnly;",
      "logsReads = !readOnly; if (readOnly) { participant.leave(); }",
      "if (!logsReads) { participant.leaveEntered();",
      "if (!logsReads) {"),
  LEAVING_BEFORE_WRITE_BACK(
      TL2,
      Probe.DELAYED_COMMIT,
      "outcome",
      "Tl2Attempt",
      "publishWrites(newest, false);",
      "participant.leave(); publishWrites(newest, false); participant.enter();"),
  SNAPSHOT_MISSES_A_COMMIT_IN_FLIGHT(
      TL2,
      Probe.SNAPSHOT,
      "violation",
      "Tl2Attempt",
      "if (!backoff.awaitLock(round, certain || snapshot != null))",
      "if (snapshot != null) { return; } if (!backoff.awaitLock(round, certain))"),
  SNAPSHOT_GETS_A_VALUE_THAT_IT_HAS_SEEN_REPLACED(
      TL2, Probe.SNAPSHOT, "violation", "Snapshots", "&& version < writeVersion", ""),
  ADDITION_IS_APPLIED_TWICE(
      TL2,
      Probe.ADDITIONS,
      "outcome",
      "BufferedAttempt",
      "own.bits), null);",
      "own.bits), Write.ADDITION);"),
  ADDITION_READS_BEFORE_IT_LOCKS(
      TL2,
      Probe.ADDITIONS,
      "outcome",
      "Tl2Attempt",
      "lockWrites(newest); if (hasAdditions) { resolveAdditions(); }",
      "if (hasAdditions) { resolveAdditions(); } lockWrites(newest);"),
  SLEEPER_MISSES_AN_EARLIER_COMMIT(
      TL2,
      Probe.WAKE_UP,
      "deadlock",
      "Sleep",
      "if (!attempt.watchReads(next))",
      "if (!attempt.watchReads(next) && false)"),
  SLEEPER_PARKS_UNANNOUNCED(LOCK, Probe.WAKE_UP, "deadlock", "Sleeper", "parking = true;", ""),
  TURN_IS_KEPT_AFTER_A_COMMIT(
      LOCK, Probe.TWO_SLEEPERS, "deadlock", "Transaction", "try { leaveWaitLists();", "try {"),
  TURN_IS_KEPT_AFTER_A_FAILURE(
      LOCK,
      Probe.FAILING_SLEEPER,
      "deadlock",
      "Transaction",
      "boolean began) { leaveWaitLists();",
      "boolean began) {"),
  TURN_IS_KEPT_THROUGH_ANOTHER_SLEEP(
      LOCK, Probe.CHOOSY_SLEEPER, "deadlock", "Transaction", "sleep.passTurnOn();", ""),
  FLAG_IS_DROPPED_WHILE_SLEEPERS_REMAIN(
      LOCK,
      Probe.TAKERS,
      "deadlock",
      "Watchers",
      "traced || !list.isEmpty()",
      "traced || next != null"),
  NO_UNDO_IN_PLACE(
      LOCK, Probe.CASCADE, "violation", "InPlaceAttempt", "undoLog.rollBackAll(CELLS);", ""),
  NESTED_ROLLBACK_KEEPS_ITS_WRITES(
      LOCK,
      Probe.NESTED_ABORT,
      "violation",
      "Nesting",
      "runner.attempt.rollBack(level);",
      "runner.attempt.keep(level);"),
  CHANGE_WITHOUT_A_GRACE_PERIOD(
      ADAPTIVE,
      Probe.INCREMENTS,
      "violation",
      "ChangeOver",
      "mayRun && awaitOptimisticAttempts(context)",
      "mayRun"),
  CHANGE_AFTER_GIVING_UP_THE_WAIT(
      ADAPTIVE,
      Probe.INCREMENTS,
      "violation",
      "ChangeOver",
      "return over.getAsBoolean();",
      "return true;"),
  PHASE_IS_READ_BEFORE_ENTERING(
      ADAPTIVE,
      Probe.INCREMENTS,
      "violation",
      "Tl2Attempt",
      "participant.enter(); if (!mayRun())",
      "boolean open = mayRun(); participant.enter(); if (!open)"),
  IN_PLACE_IGNORES_THE_PHASE(
      ADAPTIVE,
      Probe.DECLARED_AND_NOT,
      "violation",
      "AdaptiveEngine",
      "mode == null ? changeOver.isInPlace()",
      "mode == null ? true"),
  LANE_STAYS_OPEN(
      ADAPTIVE,
      Probe.SNAPSHOT,
      "violation",
      "ChangeOver",
      "lane.shut(); phase = OPTIMISTIC;",
      "phase = OPTIMISTIC;"),
  MISSED_CASCADE(
      SVA,
      Probe.CASCADE,
      "violation",
      "SvaAttempt",
      "holder != null && holder.hasReleased",
      "false"),
  CASCADE_IS_NOT_TRANSITIVE(
      SVA,
      Probe.LONG_CASCADE,
      "violation",
      "Cascade",
      "while (doomed.size() > known.size())",
      "while (false)"),
  RESTORING_BEFORE_DOOMING(
      SVA,
      Probe.CASCADE,
      "violation",
      "Cascade",
      "cascade.spread();",
      "origin.returnTickets(); cascade.spread();"),
  COMMIT_OUT_OF_TICKET_ORDER(
      SVA,
      Probe.CASCADE,
      "violation",
      "SvaAttempt",
      "own.await(ticket, Stage.FIRST, context);",
      ""),
  TICKETS_TAKEN_ONE_BY_ONE(
      SVA,
      Probe.TWO_REFS,
      "deadlock",
      "Holder",
      "for (; locked < tickets.length; locked++) { tickets[locked].line.lock(); }",
      "for (Ticket each : tickets) { each.line.lock(); each.line.append(each); each.line.locked = false; } if (true) { return; }"),
  UNDECLARED_DOES_NOT_WAIT_TO_BE_ALONE(
      SVA,
      Probe.DECLARED_AND_NOT,
      "violation",
      "UndeclaredAttempt",
      "gate.drain(context.deadline());",
      ""),
  EVERY_TICKET_LOADS_AS_THE_FIRST_DOES(
      SVA, Probe.IN_LINE, "violation", "Line", "ticket.hasReached(Stage.FIRST)", "true"),
  TICKET_JOINS_WITH_ITS_TURN(
      SVA,
      Probe.IN_LINE,
      "violation",
      "Line",
      "current == null ? Stage.TURN : Stage.WAITING",
      "Stage.TURN"),
  NO_SECOND_LOOK_AT_THE_GATE(
      SVA,
      Probe.DECLARED_AND_NOT,
      "violation",
      "Gate",
      "participant.enter(); if (open) {",
      "participant.enter(); if (true) {");

  final EngineName engine;
  final Probe probe;
  final String check;
  final String className;

  /** Each original text, followed by what takes its place. */
  final List<String> edits;

  Fault(EngineName engine, Probe probe, String check, String className, String... edits) {
    this.engine = engine;
    this.probe = probe;
    this.check = check;
    this.className = className;
    this.edits = List.of(edits);
  }
}
