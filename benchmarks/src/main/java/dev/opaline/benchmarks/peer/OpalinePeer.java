package dev.opaline.benchmarks.peer;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Opaline, on any engine. */
@SuppressWarnings("NullAway") // On JDK 17 it cannot see nullable type arguments in class files.
public record OpalinePeer(Stm stm) implements Peer<Txn, LongRef, Ref<@Nullable Object>> {
  @Override
  public long update(ToLongFunction<Txn> block) {
    return stm.compute(block::applyAsLong);
  }

  @Override
  public long read(ToLongFunction<Txn> block) {
    return stm.read(block::applyAsLong);
  }

  @Override
  public LongRef number(long initial) {
    return stm.longRef(initial);
  }

  @Override
  public long get(Txn tx, LongRef ref) {
    return ref.get(tx);
  }

  @Override
  public void set(Txn tx, LongRef ref, long value) {
    ref.set(tx, value);
  }

  @Override
  public Ref<@Nullable Object> link() {
    return stm.<@Nullable Object>ref(null);
  }

  @Override
  public @Nullable Object follow(Txn tx, Ref<@Nullable Object> ref) {
    return ref.get(tx);
  }

  @Override
  public void point(Txn tx, Ref<@Nullable Object> ref, @Nullable Object target) {
    ref.set(tx, target);
  }
}
