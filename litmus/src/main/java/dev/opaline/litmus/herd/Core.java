package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Tracer;
import dev.opaline.litmus.hardware.Tracer.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A processor that runs one thread once, and the few things that instructions are made of. */
final class Core {
  /** Holds the sign of the last comparison. No dialect has a register of this name. */
  static final String FLAGS = "flags";

  /** Something that an instruction does. */
  interface Step {
    void run(Core core);
  }

  /** Something that an instruction reads. */
  interface Operand {
    Value read(Core core);

    static Operand constant(long bits) {
      return core -> Value.of(bits);
    }

    static Operand register(String name) {
      return core -> core.registers.getOrDefault(name, Value.of(0));
    }

    /** The result depends on both operands, even where it cannot vary with them. */
    default Operand apply(LongBinaryOperator operator, Operand right) {
      return core -> {
        Value first = read(core);
        Value second = right.read(core);
        try {
          return first.with(second, operator.applyAsLong(first.bits(), second.bits()));
        } catch (ArithmeticException e) {
          throw core.tracer.fault();
        }
      };
    }

    default Operand map(LongUnaryOperator operator) {
      return apply((bits, unused) -> operator.applyAsLong(bits), constant(0));
    }

    default Operand plus(Operand right) {
      return apply(Long::sum, right);
    }
  }

  /** A label, or an instruction. */
  record Line(@Nullable String label, Step step) {}

  private final Tracer tracer;
  private final Map<String, Value> registers = new HashMap<>();
  private @Nullable String skippingTo;

  private Core(Tracer tracer) {
    this.tracer = tracer;
  }

  static Map<String, Long> run(List<Line> lines, Map<String, Long> initial, Tracer tracer) {
    Core core = new Core(tracer);
    initial.forEach((name, bits) -> core.registers.put(name, Value.of(bits)));
    for (Line line : lines) {
      if (line.label() != null && line.label().equals(core.skippingTo)) {
        core.skippingTo = null;
      }
      if (core.skippingTo == null) {
        line.step().run(core);
      }
    }
    Map<String, Long> values = new HashMap<>();
    core.registers.forEach((name, value) -> values.put(name, value.bits()));
    values.remove(FLAGS);
    return values;
  }

  static Step set(String register, Operand value) {
    return core -> core.registers.put(register, value.read(core));
  }

  static Operand load(Action action, Operand address) {
    return core -> core.tracer.load(action, address.read(core));
  }

  static Step store(Action action, Operand address, Operand value) {
    return core -> core.tracer.store(action, address.read(core), value.read(core));
  }

  static Step barrier(Action action) {
    return core -> core.tracer.barrier(action);
  }

  static Step compare(Width width, Operand left, Operand right) {
    return set(FLAGS, width.signed(left).apply(Long::compare, width.signed(right)));
  }

  static Step branch(Operand tested, LongPredicate taken, String label) {
    return core -> {
      Value value = tested.read(core);
      core.tracer.branchOn(value);
      core.skippingTo = taken.test(value.bits()) ? label : null;
    };
  }

  static Step both(Step first, Step second) {
    return core -> {
      first.run(core);
      second.run(core);
    };
  }
}
