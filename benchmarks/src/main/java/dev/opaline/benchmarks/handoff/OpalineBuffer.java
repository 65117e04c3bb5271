package dev.opaline.benchmarks.handoff;

import dev.opaline.Ref;
import dev.opaline.RefArray;
import dev.opaline.Stm;
import org.jspecify.annotations.Nullable;

/** A ring of slots that are null while empty. Each end keeps its own position. */
final class OpalineBuffer implements Buffer {
  private final Stm stm;
  private final RefArray<@Nullable Long> slots;
  private final Ref<Integer> head;
  private final Ref<Integer> tail;

  @SuppressWarnings("NullAway") // It does not infer that the elements are nullable.
  OpalineBuffer(Stm stm, int capacity) {
    this.stm = stm;
    this.slots = stm.refArray(capacity, null);
    this.head = stm.ref(0);
    this.tail = stm.ref(0);
  }

  @Override
  public void put(long item) {
    stm.atomic(tx -> {
      int index = tail.get(tx);
      if (slots.get(tx, index) != null) {
        tx.retry();
      }
      slots.set(tx, index, item);
      tail.set(tx, (index + 1) % slots.length());
    });
  }

  @Override
  @SuppressWarnings("NullAway") // It does not know that retry never returns.
  public long take() {
    return stm.compute(tx -> {
      int index = head.get(tx);
      Long item = slots.get(tx, index);
      if (item == null) {
        tx.retry();
      }
      slots.set(tx, index, null);
      head.set(tx, (index + 1) % slots.length());
      return item;
    });
  }
}
