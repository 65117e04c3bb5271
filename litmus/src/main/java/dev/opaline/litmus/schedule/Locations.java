package dev.opaline.litmus.schedule;

import java.util.IdentityHashMap;

/** The locations that one execution has met. They are numbered from 0. */
final class Locations {
  private static final int EXPECTED_OWNERS = 256;

  /**
   * Each object's newest location, which leads to its others. This also keeps the object alive, so
   * that no weak reference makes two runs differ.
   */
  private final IdentityHashMap<Object, Location> newest = new IdentityHashMap<>(EXPECTED_OWNERS);

  private final int actors;
  private int count;

  Locations(int actors) {
    this.actors = actors;
  }

  int count() {
    return count;
  }

  Location of(Object owner, Object part) {
    Location first = newest.get(owner);
    for (Location location = first; location != null; location = location.sibling) {
      if (location.is(owner, part)) {
        return location;
      }
    }
    Location made = new Location(count++, owner, part, actors, first);
    newest.put(owner, made);
    return made;
  }
}
