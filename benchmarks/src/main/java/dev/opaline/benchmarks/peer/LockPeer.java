package dev.opaline.benchmarks.peer;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** No STM at all: plain fields under one monitor. */
final class LockPeer implements Peer<LockPeer, LockPeer.Quantity, LockPeer.Link> {
  static final class Quantity {
    long value;
  }

  static final class Link {
    @Nullable
    Object target;
  }

  @Override
  public synchronized long update(ToLongFunction<LockPeer> block) {
    return block.applyAsLong(this);
  }

  @Override
  public Quantity number(long initial) {
    Quantity ref = new Quantity();
    ref.value = initial;
    return ref;
  }

  @Override
  public long get(LockPeer tx, Quantity ref) {
    return ref.value;
  }

  @Override
  public void set(LockPeer tx, Quantity ref, long value) {
    ref.value = value;
  }

  @Override
  public Link link() {
    return new Link();
  }

  @Override
  public @Nullable Object follow(LockPeer tx, Link ref) {
    return ref.target;
  }

  @Override
  public void point(LockPeer tx, Link ref, @Nullable Object target) {
    ref.target = target;
  }
}
