package dev.opaline.litmus.language;

import java.util.HashMap;
import java.util.Map;

/**
 * Counts one thread's stores that may have changed something. One has not if its transaction had
 * just seen that value there, as in a test-and-set that fails, or if its block has aborted.
 */
public final class Effects {
  /** What the running transaction knows its variables to hold. */
  private final Map<String, Long> known = new HashMap<>();

  private boolean inBlock;
  private int changes;

  public Effects() {}

  public Effects copy() {
    Effects copy = new Effects();
    copy.known.putAll(known);
    copy.inBlock = inBlock;
    copy.changes = changes;
    return copy;
  }

  /** The effects within a block. These stay as they are, for the case that it aborts. */
  public Effects entering(boolean isolated) {
    Effects inner = copy();
    inner.inBlock |= isolated;
    return inner;
  }

  /** The effects once a block that was entered from these has committed. */
  public Effects committing(Effects inner) {
    Effects outer = inBlock ? inner : new Effects();
    outer.changes = inner.changes;
    return outer;
  }

  public void load(String variable, long value) {
    if (inBlock) {
      known.put(variable, value);
    }
  }

  public void store(String variable, long value) {
    changes += Long.valueOf(value).equals(known.get(variable)) ? 0 : 1;
    load(variable, value);
  }

  public void add(String variable, long amount) {
    changes += amount == 0 ? 0 : 1;
    known.computeIfPresent(variable, (same, value) -> value + amount);
  }

  int changes() {
    return changes;
  }
}
