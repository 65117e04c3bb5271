package dev.opaline.cell;

import dev.opaline.wait.WaitList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What most cells lack or have in common, kept apart so that they do not each pay for it. */
public final class Details {
  /** The index of a cell that is in no array. */
  public static final int ALONE = -1;

  private static final AtomicLong SERIALS = new AtomicLong();

  /** What the report of hot spots keeps with the cell. */
  public volatile @Nullable Object trace;

  final Origin origin;
  final Object owner;
  final @Nullable Object token;

  /** Whether other cells have these details too. Only the final fields are then used. */
  final boolean shared;

  /** The elements of an array share one string. */
  final @Nullable String name;

  private final int index;
  private volatile @Nullable WaitList waitList;
  private volatile @Nullable Object attachment;
  private long serial;

  Details(Origin origin, @Nullable String name, int index, @Nullable Object token, boolean shared) {
    this.origin = origin;
    this.owner = origin.owner;
    this.name = name;
    this.index = index;
    this.token = token;
    this.shared = shared;
  }

  Details copy() {
    return new Details(origin, name, index, token, false);
  }

  @Nullable
  String name() {
    return name(name, index);
  }

  static @Nullable String name(@Nullable String name, int index) {
    return name == null || index == ALONE ? name : name + "[" + index + "]";
  }

  public @Nullable WaitList waitListIfAny() {
    return waitList;
  }

  public synchronized WaitList waitList() {
    WaitList list = waitList;
    if (list == null) {
      list = new WaitList();
      waitList = list;
    }
    return list;
  }

  /** The one object that the engine keeps with the cell, made at the first call. */
  public Object attachment(Supplier<?> factory) {
    Object attached = attachment;
    return attached == null ? attach(factory) : attached;
  }

  private synchronized Object attach(Supplier<?> factory) {
    Object attached = attachment;
    if (attached == null) {
      attached = factory.get();
      attachment = attached;
    }
    return attached;
  }

  /** A number that no other cell has. */
  synchronized long serial() {
    if (serial == 0) {
      serial = SERIALS.incrementAndGet();
    }
    return serial;
  }
}
