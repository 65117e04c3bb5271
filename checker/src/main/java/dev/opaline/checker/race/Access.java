package dev.opaline.checker.race;

import org.jspecify.annotations.Nullable;

/**
 * One read or write.
 *
 * @param time on its thread's slot; a clock that has reached it comes after this access
 * @param txn the transaction that makes it; for a plain access, the last that its thread had ended
 */
record Access(
    String thread,
    int slot,
    long time,
    boolean plain,
    boolean write,
    @Nullable Span txn,
    @Nullable StackTraceElement site) {

  boolean happensBefore(Access other, Clock pastOfOther) {
    return slot == other.slot || time <= pastOfOther.at(slot);
  }
}
