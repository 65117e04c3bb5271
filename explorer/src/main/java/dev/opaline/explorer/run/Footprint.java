package dev.opaline.explorer.run;

import java.util.Arrays;
import java.util.Map;

/** The variables that a step has used, and how. */
public final class Footprint {
  /** Reads commute, and so do additions. Two uses conflict if their bits make up a write. */
  public static final int READ = 1;

  public static final int ADD = 2;
  public static final int WRITE = READ | ADD;

  private static final int USE_BITS = 2;

  /** Each is a variable's number above the bits of its use, in ascending order. */
  private final int[] entries;

  /** The number of variables that had been made when the step began. */
  private final int existing;

  private final int shape;

  private Footprint(int[] entries, int existing, int shape) {
    this.entries = entries;
    this.existing = existing;
    this.shape = shape;
  }

  static Footprint of(Map<Variable, Integer> uses, int existing) {
    int[] entries = new int[uses.size()];
    int size = 0;
    int shape = 0;
    for (Map.Entry<Variable, Integer> use : uses.entrySet()) {
      int entry = (use.getKey().number << USE_BITS) | use.getValue();
      entries[size++] = entry;
      if (use.getValue() != READ || !use.getKey().isSlot()) {
        shape += Long.hashCode((entry + 1) * 0x9E3779B97F4A7C15L);
      }
    }
    Arrays.sort(entries);
    return new Footprint(entries, existing, shape);
  }

  public int size() {
    return entries.length;
  }

  public int variable(int index) {
    return entries[index] >>> USE_BITS;
  }

  public int use(int index) {
    return entries[index] & WRITE;
  }

  /** Whether the other could be the same step, taken again by a deterministic scenario. */
  public boolean isRepeatedBy(Footprint other) {
    return shape == other.shape;
  }

  /**
   * Whether this step may conflict with one of another run, which parted from its own just before
   * it. Variables made since then have unrelated numbers in the two runs, yet may be the same: a
   * map makes a key's slot for whoever asks first. So they are all taken for one.
   */
  public boolean mayConflictWith(Footprint later) {
    int myNew = usesFrom(existing);
    int theirNew = later.usesFrom(existing);
    return (myNew != 0 && theirNew != 0 && (myNew | theirNew) == WRITE)
        || conflictsBelow(existing, later);
  }

  /** Whether this step conflicts with one of the same run. */
  public boolean conflictsWith(Footprint other) {
    return conflictsBelow(Integer.MAX_VALUE, other);
  }

  private boolean conflictsBelow(int firstNew, Footprint later) {
    int mine = 0;
    int theirs = 0;
    while (isOld(mine, firstNew) && later.isOld(theirs, firstNew)) {
      int order = variable(mine) - later.variable(theirs);
      if (order == 0 && (use(mine) | later.use(theirs)) == WRITE) {
        return true;
      }
      mine += order <= 0 ? 1 : 0;
      theirs += order >= 0 ? 1 : 0;
    }
    return false;
  }

  private boolean isOld(int index, int firstNew) {
    return index < entries.length && variable(index) < firstNew;
  }

  private int usesFrom(int firstNew) {
    int uses = 0;
    for (int i = entries.length - 1; i >= 0 && variable(i) >= firstNew; i--) {
      uses |= use(i);
    }
    return uses;
  }
}
