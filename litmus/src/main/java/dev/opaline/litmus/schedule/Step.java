package dev.opaline.litmus.schedule;

/** One access by one actor. It {@code synchronizes} if it is volatile or atomic, or uses a lock. */
record Step(int actor, Location location, boolean write, boolean synchronizes, String site) {
  /** Whether it synchronizes, and is more than a pause. */
  boolean isShared() {
    return synchronizes && !(location.owner instanceof Actor);
  }

  /** Whether the order of two actors' steps can matter. */
  boolean conflictsWith(Step other) {
    return location == other.location && (write || other.write);
  }
}
