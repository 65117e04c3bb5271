package dev.opaline.ref;

import dev.opaline.Computation;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Origin;
import dev.opaline.observer.ValueType;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Kind;
import dev.opaline.runtime.OneOperation;
import dev.opaline.runtime.OneOperation.Op;
import dev.opaline.runtime.Options;
import org.jspecify.annotations.Nullable;

/** What the numeric refs share, in terms of their bits. */
abstract sealed class NumberCell extends BitsCell permits LongCell, IntCell, DoubleCell {
  NumberCell(Origin origin, @Nullable String name, int index, ValueType type, long initial) {
    super(origin.describe(name, index, type, initial, null), initial);
  }

  final long alone(Op op, long operand) {
    return Domain.of(this).runner().oneOperation().perform(op, this, 0, operand);
  }

  final boolean compareAndSetBits(long expected, long operand) {
    OneOperation operation = Domain.of(this).runner().oneOperation();
    return operation.perform(Op.COMPARE_AND_SET, this, expected, operand) == expected;
  }

  final <T> T compute(Computation<T, RuntimeException> block) {
    return Domain.of(this).compute(block, Kind.COMPUTE, Options.DEFAULT);
  }

  final long readPlain() {
    long seen = bits;
    Domain.reportPlain(this, false, seen, null);
    return seen;
  }

  final void writePlain(long value) {
    bits = value;
    Domain.reportPlain(this, true, value, null);
  }
}
