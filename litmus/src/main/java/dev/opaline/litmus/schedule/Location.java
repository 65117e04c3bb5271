package dev.opaline.litmus.schedule;

import java.util.Arrays;

/** A field, an element or a JDK object, in one execution. */
final class Location {
  final int id;
  final Object owner;

  /** A field's name, an index, or the empty string. */
  final Object part;

  /** The number of writes so far. */
  int version;

  /** For each actor, the version that it last saw. -1 until it has accessed this location. */
  final int[] seen;

  /** For a monitor how often it is held, and for a permit whether it is there. */
  int count;

  int holder;

  Location(int id, Object owner, Object part, int actors) {
    this.id = id;
    this.owner = owner;
    this.part = part;
    this.seen = new int[actors];
    Arrays.fill(seen, -1);
  }

  /** Whether more than one actor has accessed it, and one has written. */
  boolean isContested() {
    return version > 0 && Arrays.stream(seen).filter(each -> each >= 0).count() > 1;
  }
}
