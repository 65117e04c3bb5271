package dev.opaline.litmus.engine;

import dev.opaline.checker.Condition;
import java.util.List;
import java.util.Locale;

/** The engines that programs can run on. */
public enum EngineName {
  TL2,
  SVA,
  LOCK,
  ADAPTIVE;

  /** What every history of this engine must meet. */
  public Condition promise() {
    return this == SVA ? Condition.LAST_USE_OPACITY : Condition.OPACITY;
  }

  /** The starts that lead this engine down different paths, other than a thread's first use. */
  public List<Start> starts() {
    return switch (this) {
      case TL2 -> List.of(Start.WARM, Start.BUSY);
      case ADAPTIVE -> List.of(Start.WARM, Start.IN_PLACE);
      case SVA, LOCK -> List.of(Start.WARM);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
