package dev.opaline.engine;

/** What an attempt needs from its engine. */
public enum Mode {
  /** It only reads, and nobody will ask what it read. */
  GLANCE,

  /** It logs its reads, and may lose to another transaction. */
  ORDINARY,

  /** It logs its reads, and once it has started no other transaction may make it fail. */
  CERTAIN
}
