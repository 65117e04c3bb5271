package dev.opaline.cell;

import dev.opaline.observer.Observer;
import dev.opaline.observer.ValueType;
import org.jspecify.annotations.Nullable;

/** Gives the new cells of one memory their details and their hashes. */
public final class Origin {
  private static final int RECENT_NAMES = 64;

  final Object owner;
  private final @Nullable Observer observer;
  private final CellHashes hashes = new CellHashes();
  private final Details unnamed;

  /**
   * Lets the refs of a collection, which all have its name, share their details. Races do no harm:
   * shared details have only final fields to show.
   */
  private final @Nullable Details[] recent = new Details[RECENT_NAMES];

  public Origin(Object owner, @Nullable Observer observer) {
    this.owner = owner;
    this.observer = observer;
    this.unnamed = new Details(this, null, Details.ALONE, null, true);
  }

  /** Returns the details for a cell that is about to be made, and tells the observer of it. */
  public Details describe(
      @Nullable String name, int index, ValueType type, long bits, @Nullable Object object) {
    if (observer != null) {
      Object token = observer.refCreated(Details.name(name, index), type, bits, object);
      return new Details(this, name, index, token, false);
    }
    if (name == null) {
      return unnamed;
    }
    return index == Details.ALONE ? named(name) : new Details(this, name, index, null, false);
  }

  private Details named(String name) {
    int slot = name.hashCode() & (RECENT_NAMES - 1);
    Details details = recent[slot];
    if (details == null || !name.equals(details.name)) {
      details = new Details(this, name, Details.ALONE, null, true);
      recent[slot] = details;
    }
    return details;
  }

  int nextHash() {
    return hashes.next();
  }
}
