package dev.opaline.wait;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the handles of fields. */
public final class VarHandles {
  private VarHandles() {}

  /** Returns a handle on a field of the class that made the lookup. */
  public static VarHandle find(MethodHandles.Lookup lookup, String field, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), field, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No field " + field, e);
    }
  }
}
