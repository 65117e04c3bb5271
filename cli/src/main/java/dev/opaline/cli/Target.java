package dev.opaline.cli;

import dev.opaline.litmus.hardware.Architecture;
import dev.opaline.litmus.model.Armv8;
import dev.opaline.litmus.model.Power;
import dev.opaline.litmus.model.Sc;
import dev.opaline.litmus.model.Tso;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** What {@code litmus --on} names. */
enum Target {
  ATOMIC,
  TL2,
  SVA,
  LOCK,
  ADAPTIVE,
  SC,
  TSO,
  ARMV8,
  POWER;

  private static final String FOR_ENGINES = "It matters only on an engine.";
  private static final String FOR_HARDWARE = "It matters only on a hardware model.";

  boolean isEngine() {
    return this != ATOMIC && model().isEmpty();
  }

  /** For each keyword that does nothing here, a warning. */
  Map<String, String> ignoredWords() {
    Map<String, String> hints = new HashMap<>();
    if (model().isPresent()) {
      hints.put("fence", "The hardware's full barrier is written barrier.");
      List.of("release", "uses", "irrevocable").forEach(word -> hints.put(word, FOR_ENGINES));
    } else {
      hints.put("barrier", FOR_HARDWARE + " The transactional fence is written fence.");
      List.of("after", "relaxed", "isolated").forEach(word -> hints.put(word, FOR_HARDWARE));
    }
    if (this == ATOMIC) {
      hints.put("release", FOR_ENGINES);
    }
    hints.replaceAll((word, hint) -> "%s does nothing on %s. %s".formatted(word, this, hint));
    return hints;
  }

  Optional<Architecture> model() {
    return switch (this) {
      case SC -> Optional.of(new Sc());
      case TSO -> Optional.of(new Tso());
      case ARMV8 -> Optional.of(new Armv8());
      case POWER -> Optional.of(new Power());
      case ATOMIC, TL2, SVA, LOCK, ADAPTIVE -> Optional.empty();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
