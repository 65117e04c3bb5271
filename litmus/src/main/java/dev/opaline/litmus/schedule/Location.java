package dev.opaline.litmus.schedule;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A field, an element or a JDK object, in one execution. */
final class Location {
  final int id;
  final Object owner;

  /** A field's name, an index, or the empty string. */
  final Object part;

  /** The owner's location that was met before this one. */
  final @Nullable Location sibling;

  /** The actors that have taken a step here. */
  int visitors;

  /** The number of writes so far. */
  int version;

  /** For each actor, the version that it last saw. -1 until it has accessed this location. */
  final int[] seen;

  /** For a monitor how often it is held, and for a permit whether it is there. */
  int count;

  int holder;

  Location(int id, Object owner, Object part, int actors, @Nullable Location sibling) {
    this.id = id;
    this.owner = owner;
    this.part = part;
    this.sibling = sibling;
    this.seen = new int[actors];
    Arrays.fill(seen, -1);
  }

  /** Names must be interned, since comparing their letters would be most of an access's cost. */
  @SuppressWarnings("ReferenceEquality")
  boolean is(Object otherOwner, Object otherPart) {
    return owner == otherOwner
        && (part == otherPart || (otherPart instanceof Integer index && index.equals(part)));
  }

  /** Whether more than one actor has accessed it, and one has written. */
  boolean isContested() {
    return version > 0 && Integer.bitCount(visitors) > 1;
  }
}
