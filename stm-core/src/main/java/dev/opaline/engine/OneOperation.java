package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import dev.opaline.Block;
import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The block behind a ref's methods that take no {@link Txn}. Each thread fills in and reuses one,
 * where a lambda would allocate its captures and box its result.
 */
final class OneOperation implements Block<RuntimeException> {
  private enum Kind {
    GET,
    SET,
    COMPARE_AND_SET
  }

  private final Runner runner;

  private Kind kind = Kind.GET;
  private @Nullable Cell cell;
  private long expectedBits;
  private long newBits;
  private long seenBits;
  private @Nullable Object expectedObject;
  private @Nullable Object newObject;
  private @Nullable Object seenObject;

  OneOperation(Runner runner) {
    this.runner = runner;
  }

  long get(BitsCell target) {
    perform(Kind.GET, target);
    return seenBits;
  }

  @Nullable
  Object get(ObjectCell<?> target) {
    return perform(Kind.GET, target);
  }

  void set(Cell target, long bits, @Nullable Object object) {
    newBits = bits;
    newObject = object;
    perform(Kind.SET, target);
  }

  boolean compareAndSet(BitsCell target, long expected, long bits) {
    expectedBits = expected;
    newBits = bits;
    perform(Kind.COMPARE_AND_SET, target);
    return seenBits == expected;
  }

  boolean compareAndSet(ObjectCell<?> target, @Nullable Object expected, @Nullable Object object) {
    expectedObject = expected;
    newBits = 0;
    newObject = object;
    return perform(Kind.COMPARE_AND_SET, target) == expected;
  }

  /** Returns the object that was seen, and keeps no reference to it or to any other. */
  private @Nullable Object perform(Kind what, Cell target) {
    kind = what;
    cell = target;
    try {
      if (runner.isInBlock()) {
        run(runner.attempt().handle());
      } else if (target.memory().engine.prefersDeclarations()) {
        Terms terms = Terms.DEFAULT.declaring(Declaration.of(target));
        runner.run(Caller.ofBlock(), this, what == Kind.GET, terms);
      } else {
        runner.run(Caller.ofBlock(), this, what == Kind.GET);
      }
      return seenObject;
    } finally {
      cell = null;
      expectedObject = null;
      newObject = null;
      seenObject = null;
    }
  }

  @Override
  public void run(Txn tx) {
    Cell target = requireNonNull(cell);
    Attempt attempt = Handle.attempt(tx, target);
    boolean writes = switch (kind) {
      case GET -> {
        readAndCompare(attempt, target);
        yield false;
      }
      case SET -> true;
      case COMPARE_AND_SET -> readAndCompare(attempt, target);
    };
    if (writes) {
      attempt.write(target, newBits, newObject);
    }
  }

  private boolean readAndCompare(Attempt attempt, Cell target) {
    if (target instanceof BitsCell bitsCell) {
      seenBits = attempt.readBits(bitsCell);
      return seenBits == expectedBits;
    }
    seenObject = attempt.readObject((ObjectCell<?>) target);
    return seenObject == expectedObject;
  }
}
