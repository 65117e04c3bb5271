package dev.opaline.memory;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.ref.AccessList;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Kind;
import dev.opaline.runtime.Options;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Runs blocks on a memory with other than the default {@link Options}. */
public final class AtomicWithOptions implements Atomic {
  private final Domain domain;
  private final Options options;

  AtomicWithOptions(Domain domain, Options options) {
    this.domain = domain;
    this.options = options;
  }

  @Override
  public <X extends Exception> void atomic(Block<X> block) throws X {
    domain.run(block, Kind.ATOMIC, options);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block)
      throws X {
    return domain.compute(block, Kind.COMPUTE, options);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block)
      throws X {
    return domain.compute(block, Kind.READ, options);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T snapshot(Computation<T, X> block)
      throws X {
    return domain.compute(block, Kind.SNAPSHOT, options);
  }

  @Override
  public Atomic named(String name) {
    return with(options.named(requireNonNull(name, "name")));
  }

  @Override
  public Atomic withTimeout(Duration timeout) {
    return with(options.withTimeout(timeout));
  }

  @Override
  public Atomic uninterruptibly() {
    return with(options.asUninterruptible());
  }

  @Override
  public Atomic irrevocable() {
    return with(options.asIrrevocable());
  }

  @Override
  public Atomic accessing(Access access) {
    return with(options.declaring(((AccessList) access).resolve(domain)));
  }

  private Atomic with(Options changed) {
    return new AtomicWithOptions(domain, changed);
  }
}
