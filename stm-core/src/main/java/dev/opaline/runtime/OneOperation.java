package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.Block;
import dev.opaline.Txn;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.ObjectCell;
import dev.opaline.engine.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * The block behind a ref's methods that take no {@link Txn}. Each thread fills in and reuses one,
 * where a lambda would allocate its captures and box its result.
 */
public final class OneOperation implements Block<RuntimeException> {
  /** What it does. */
  public enum Op {
    GET(Kind.READ),
    SET(Kind.ATOMIC),
    ADD(Kind.ATOMIC),
    GET_AND_SET(Kind.COMPUTE),
    COMPARE_AND_SET(Kind.COMPUTE);

    private final Kind kind;

    Op(Kind kind) {
      this.kind = kind;
    }
  }

  private final Runner runner;

  private Op op = Op.GET;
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

  /** Returns the bits that were there, if the operation reads. */
  public long perform(Op what, BitsCell target, long expected, long bits) {
    expectedBits = expected;
    newBits = bits;
    perform(what, target);
    return seenBits;
  }

  /** Returns the object that was there, if the operation reads, and keeps no reference to any. */
  public @Nullable Object perform(
      Op what, ObjectCell target, @Nullable Object expected, @Nullable Object object) {
    expectedObject = expected;
    newObject = object;
    try {
      perform(what, target);
      return seenObject;
    } finally {
      expectedObject = null;
      newObject = null;
      seenObject = null;
    }
  }

  private void perform(Op what, Cell target) {
    op = what;
    cell = target;
    try {
      if (runner.isInBlock()) {
        run(runner.handle());
      } else if (runner.domain.engine.prefersDeclarations()) {
        runner.domain.run(this, what.kind, Options.DEFAULT.declaring(Declaration.of(target)));
      } else {
        runner.domain.run(this, what.kind, Options.DEFAULT);
      }
    } finally {
      cell = null;
    }
  }

  @Override
  public void run(Txn tx) {
    if (cell instanceof BitsCell target) {
      run((Handle) tx, target);
    } else {
      run((Handle) tx, (ObjectCell) requireNonNull(cell));
    }
  }

  private void run(Handle tx, BitsCell target) {
    if (op.kind != Kind.ATOMIC) {
      seenBits = tx.read(target);
    }
    if (op == Op.ADD) {
      tx.add(target, newBits);
    } else if (writes(seenBits == expectedBits)) {
      tx.write(target, newBits);
    }
  }

  private void run(Handle tx, ObjectCell target) {
    if (op.kind != Kind.ATOMIC) {
      seenObject = tx.read(target);
    }
    if (writes(seenObject == expectedObject)) {
      tx.write(target, newObject);
    }
  }

  private boolean writes(boolean sawExpected) {
    return op == Op.COMPARE_AND_SET ? sawExpected : op != Op.GET;
  }
}
