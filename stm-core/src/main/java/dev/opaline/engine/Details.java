package dev.opaline.engine;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What most cells lack or have in common, kept apart so that they do not each pay for it. */
final class Details {
  private static final AtomicLong SERIALS = new AtomicLong();

  final Memory memory;
  final @Nullable Name name;

  /** What the observer knows the cell by. */
  final @Nullable Object token;

  private volatile @Nullable WaitList waitList;
  private volatile @Nullable Object attachment;
  private long serial;

  Details(Memory memory, @Nullable Name name, @Nullable Object token) {
    this.memory = memory;
    this.name = name;
    this.token = token;
  }

  synchronized WaitList waitList() {
    WaitList list = waitList;
    if (list == null) {
      list = new WaitList();
      waitList = list;
    }
    return list;
  }

  void wakeSleepers() {
    WaitList list = waitList;
    if (list != null) {
      list.wakeAll();
    }
  }

  Object attachment(Supplier<?> factory) {
    Object attached = attachment;
    return attached == null ? attach(factory) : attached;
  }

  /** A number that no other cell has. */
  synchronized long serial() {
    if (serial == 0) {
      serial = SERIALS.incrementAndGet();
    }
    return serial;
  }

  private synchronized Object attach(Supplier<?> factory) {
    Object attached = attachment;
    if (attached == null) {
      attached = factory.get();
      attachment = attached;
    }
    return attached;
  }
}
