package dev.opaline.checker.race;

import org.jspecify.annotations.Nullable;

/** A live thread. */
final class Strand {
  final String name;
  final int slot;

  /** What happens before its next step. A running transaction adds to this only when it ends. */
  Clock past;

  @Nullable
  Transaction running;

  @Nullable
  Span lastEnded;

  Strand(String name, int slot, Clock past) {
    this.name = name;
    this.slot = slot;
    this.past = past;
  }
}
