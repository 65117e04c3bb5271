package dev.opaline.cli;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.model.Armv8;
import dev.opaline.litmus.model.Power;
import dev.opaline.litmus.model.Sc;
import dev.opaline.litmus.model.Tso;
import java.util.Locale;
import java.util.Optional;

/** What {@code litmus --on} names. */
enum Target {
  ATOMIC,
  TL2,
  SVA,
  LOCK,
  SC,
  TSO,
  ARMV8,
  POWER;

  boolean isEngine() {
    return this == TL2 || this == SVA || this == LOCK;
  }

  Optional<Architecture> model() {
    return switch (this) {
      case SC -> Optional.of(new Sc());
      case TSO -> Optional.of(new Tso());
      case ARMV8 -> Optional.of(new Armv8());
      case POWER -> Optional.of(new Power());
      case ATOMIC, TL2, SVA, LOCK -> Optional.empty();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
