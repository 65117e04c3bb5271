package dev.opaline.benchmarks.skew;

import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.List;
import java.util.function.Consumer;

/** Clojure's refs, read as {@code deref} reads them or as {@code ensure} does. */
final class ClojureSubject implements Subject, Subject.Registers {
  private final List<Ref> refs = List.of(new Ref(0L), new Ref(0L));
  private final boolean ensures;

  ClojureSubject(boolean ensures) {
    this.ensures = ensures;
  }

  @Override
  public long get(int register) {
    if (ensures) {
      refs.get(register).touch();
    }
    return (Long) refs.get(register).deref();
  }

  @Override
  public void set(int register, long value) {
    refs.get(register).set(value);
  }

  @Override
  public void atomic(Consumer<Registers> block) {
    try {
      LockingTransaction.runInTransaction(() -> {
        block.accept(this);
        return this;
      });
    } catch (RuntimeException fromBlock) {
      throw fromBlock;
    } catch (Exception failure) {
      throw new IllegalStateException("A Clojure transaction failed", failure);
    }
  }
}
