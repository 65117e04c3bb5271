package dev.opaline.litmus.hardware;

import java.util.List;
import java.util.Map;

/** One way for one thread to run, given what its reads return. */
record Path(List<Event> events, Map<String, Long> registers, Ending ending) {
  /** Why it stops. */
  enum Ending {
    FINISHED,
    FAULT,

    /** It has used an address at which there is no location. */
    STRAY,
    /** It waits for ever, so it can only be part of an execution in which another faults. */
    STUCK,
    /** A loop has outlasted the bound. */
    CUT,
    DROPPED
  }
}
