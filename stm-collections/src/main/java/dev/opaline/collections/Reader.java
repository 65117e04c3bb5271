package dev.opaline.collections;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.probe.Probe;
import org.jspecify.annotations.Nullable;

/** Reads refs in a transaction, or with none for a debugger, who may get a state that never was. */
record Reader(@Nullable Txn tx) {
  static final Reader DEBUGGER = new Reader(null);

  <T extends @Nullable Object> T get(Ref<T> ref) {
    return tx == null ? Probe.peek(ref) : ref.get(tx);
  }

  long get(LongRef ref) {
    return tx == null ? Probe.peek(ref) : ref.get(tx);
  }
}
