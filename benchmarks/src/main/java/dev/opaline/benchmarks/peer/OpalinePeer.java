package dev.opaline.benchmarks.peer;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opaline, on any engine. */
@SuppressWarnings("NullAway") // On JDK 17 it cannot see nullable type arguments in class files.
public record OpalinePeer(Stm stm) implements Peer<Txn, LongRef, Ref<@Nullable Object>> {
  /** The first release, which {@code --before} may bring, has neither snapshots nor additions. */
  public static final boolean FIRST_RELEASE =
      Stream.of(Stm.class.getMethods()).noneMatch(method -> method.getName().equals("snapshot"));

  @Override
  public long update(ToLongFunction<Txn> block) {
    return stm.compute(block::applyAsLong);
  }

  @Override
  public long read(ToLongFunction<Txn> block) {
    return stm.read(block::applyAsLong);
  }

  @Override
  public long scan(ToLongFunction<Txn> block) {
    return FIRST_RELEASE ? read(block) : stm.snapshot(block::applyAsLong);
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
  public void accumulate(Txn tx, LongRef ref, long amount) {
    if (FIRST_RELEASE) {
      add(tx, ref, amount);
    } else {
      ref.add(tx, amount);
    }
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
