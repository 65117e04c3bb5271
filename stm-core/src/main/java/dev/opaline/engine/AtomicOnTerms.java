package dev.opaline.engine;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.Computation;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Runs blocks on a memory with other than the default {@link Terms}. */
public final class AtomicOnTerms implements Atomic {
  private final Memory memory;
  private final Terms terms;

  AtomicOnTerms(Memory memory, Terms terms) {
    this.memory = memory;
    this.terms = terms;
  }

  @Override
  public <X extends Exception> void atomic(Block<X> block) throws X {
    memory.runner().run(Caller.<X>ofBlock(), block, false, terms);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block)
      throws X {
    return memory.runner().run(Caller.<T, X>ofComputation(), block, false, terms);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block)
      throws X {
    return memory.runner().run(Caller.<T, X>ofComputation(), block, true, terms);
  }

  @Override
  public Atomic withTimeout(Duration timeout) {
    return new AtomicOnTerms(memory, terms.withTimeout(timeout));
  }

  @Override
  public Atomic irrevocable() {
    return new AtomicOnTerms(memory, terms.asIrrevocable());
  }

  @Override
  public Atomic accessing(Access access) {
    return new AtomicOnTerms(memory, terms.declaring(((AccessList) access).resolve(memory)));
  }
}
