package dev.opaline.monitor;

import dev.opaline.AbortCause;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import org.jspecify.annotations.Nullable;

/**
 * Events for the JDK Flight Recorder. Loading an event's class starts much of the recorder, so none
 * is touched until someone else has started it.
 */
final class FlightEvents {
  private FlightEvents() {}

  static void conflict(String ref, AbortCause cause, String loser, @Nullable String winner) {
    if (FlightRecorder.isInitialized()) {
      Conflict event = new Conflict();
      event.ref = ref;
      event.cause = cause.name();
      event.loser = loser;
      event.winner = winner;
      event.commit();
    }
  }

  static void escalation() {
    if (FlightRecorder.isInitialized()) {
      new Escalation().commit();
    }
  }

  static void change(String way) {
    if (FlightRecorder.isInitialized()) {
      Change event = new Change();
      event.to = way;
      event.commit();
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

    @Label("Loser")
    String loser = "";

    @Label("Winner")
    @Description("The last transaction to write the ref, if that was traced")
    @Nullable
    String winner;
  }

  @Name("dev.opaline.Escalation")
  @Label("Transaction Escalation")
  @Category("Opaline")
  @Description("A transaction has lost so often that its next attempt has priority")
  static final class Escalation extends Event {}

  @Name("dev.opaline.Change")
  @Label("Engine Change")
  @Category("Opaline")
  @Description("The adaptive engine has changed its way of running transactions")
  static final class Change extends Event {
    @Label("To")
    String to = "";
  }
}
