package dev.opaline.probe;

import dev.opaline.Stm;
import dev.opaline.cell.Details;
import dev.opaline.memory.Memory;
import dev.opaline.ref.RefCell;

/** A ref that can have fields of its owner's, which spares an object and a miss in the cache. */
public abstract class ExtensibleRef<T> extends RefCell<T> {
  protected ExtensibleRef(Stm stm, String name, T initial) {
    super(((Memory) stm).origin, name, Details.ALONE, initial);
  }
}
