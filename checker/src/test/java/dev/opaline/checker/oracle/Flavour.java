package dev.opaline.checker.oracle;

/** What the histories of a {@link SloppyEngine} have in them. */
public enum Flavour {
  UNIQUE_WRITES,
  REPEATED_VALUES,

  /** Unique writes, with plain accesses and fences. */
  MIXED,

  /** Unique writes, many of them released early and read at once. */
  RELEASES,

  /** As {@link #RELEASES}, with repeated values. */
  REPEATED_RELEASES,

  /** Lists, counters and queues beside registers. */
  OBJECTS;

  public boolean hasUniqueWrites() {
    return this == UNIQUE_WRITES || this == MIXED || this == RELEASES;
  }

  boolean releases() {
    return this == RELEASES || this == REPEATED_RELEASES;
  }
}
