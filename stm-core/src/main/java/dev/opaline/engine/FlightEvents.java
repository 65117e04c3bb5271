package dev.opaline.engine;

import dev.opaline.AbortCause;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;

/**
 * Events for the JDK Flight Recorder. Loading an event's class starts much of the recorder, so none
 * is touched until someone else has started it.
 */
final class FlightEvents {
  private FlightEvents() {}

  static void conflict(Cell cell, AbortCause cause) {
    if (FlightRecorder.isInitialized()) {
      Conflict.emit(cell, cause);
    }
  }

  static void escalation() {
    if (FlightRecorder.isInitialized()) {
      Escalation.emit();
    }
  }

  @Name("dev.opaline.Conflict")
  @Label("Transaction Conflict")
  @Category("Opaline")
  @Description("An attempt was discarded because of another transaction")
  static final class Conflict extends Event {
    @Label("Ref")
    String ref = "";

    @Label("Cause")
    String cause = "";

    static void emit(Cell cell, AbortCause cause) {
      Conflict event = new Conflict();
      if (event.isEnabled()) {
        event.ref = cell.toString();
        event.cause = cause.name();
        event.commit();
      }
    }
  }

  @Name("dev.opaline.Escalation")
  @Label("Transaction Escalation")
  @Category("Opaline")
  @Description("A transaction has lost so often that its next attempt has priority")
  static final class Escalation extends Event {
    static void emit() {
      new Escalation().commit();
    }
  }
}
