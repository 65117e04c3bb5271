package dev.opaline.litmus.language;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The start of one round of a loop.
 *
 * @param number from 1, not counting the rounds that changed nothing
 * @param idle how many rounds in a row have just changed nothing
 * @param registers those that can still matter
 */
public record Round(int number, int idle, Map<String, Long> registers, int changes) {
  /** The round after {@code last}, or the first if that is null. */
  public static Round after(@Nullable Round last, Map<String, Long> registers, Effects effects) {
    if (last == null) {
      return new Round(1, 0, registers, effects.changes());
    }
    return last.changes == effects.changes() && last.registers.equals(registers)
        ? new Round(last.number, last.idle + 1, registers, last.changes)
        : new Round(last.number + 1, 0, registers, effects.changes());
  }
}
