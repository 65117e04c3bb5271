package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;

/** The text of one instruction, as a dialect takes it apart. */
final class Instruction {
  /** The signed conditions, as tests of a comparison's sign. */
  private static final Map<String, LongPredicate> CONDITIONS = Map.of(
      "eq", sign -> sign == 0,
      "ne", sign -> sign != 0,
      "lt", sign -> sign < 0,
      "le", sign -> sign <= 0,
      "gt", sign -> sign > 0,
      "ge", sign -> sign >= 0);

  /** In lower case. */
  final String mnemonic;

  private final String text;
  private final List<String> operands;
  private final Symbols symbols;
  private final Set<String> laterLabels;

  Instruction(String text, Symbols symbols, Set<String> laterLabels) {
    this.text = text;
    this.symbols = symbols;
    this.laterLabels = laterLabels;
    String[] parts = text.split("\\s+", 2);
    mnemonic = parts[0].toLowerCase(Locale.ROOT);
    // A comma inside brackets belongs to an address.
    operands = parts.length == 1
        ? List.of()
        : List.of(parts[1].replaceAll("\\s", "").split(",(?![^\\[(]*[\\])])", -1));
  }

  int count() {
    return operands.size();
  }

  /** Requires that there be exactly so many operands. */
  Instruction with(int count) {
    if (count() != count) {
      throw unsupported();
    }
    return this;
  }

  String operand(int index) {
    if (index >= count()) {
      throw unsupported();
    }
    return operands.get(index);
  }

  Operand number(String digits) {
    return Operand.constant(Symbols.number(digits).orElseThrow(this::unsupported));
  }

  Operand addressOf(String location) {
    return Operand.constant(symbols.addressOf(location));
  }

  Operand load(Action action, Width width, Operand address) {
    return width.unsigned(Core.load(action, sized(width, address)));
  }

  Step store(Action action, Width width, Operand address, Operand value) {
    return Core.store(action, sized(width, address), width.unsigned(value));
  }

  private Operand sized(Width width, Operand address) {
    symbols.sizes.noteInstruction(width);
    return address.map(bits -> {
      symbols.noteAccess(bits, width);
      return bits;
    });
  }

  /** Notes a kind of event that only some models know. */
  Action special(Action action) {
    symbols.instructions.putIfAbsent(action, text);
    return action;
  }

  /** A branch to the label in the last operand, which must lie ahead. */
  Step branch(Operand tested, LongPredicate taken) {
    String label = operand(Math.max(0, count() - 1));
    if (!laterLabels.contains(label)) {
      throw new UnsupportedProgramException("\"" + text + "\" is not a forward branch.");
    }
    return Core.branch(tested, taken, label);
  }

  Step branchIf(String condition) {
    LongPredicate taken = CONDITIONS.get(condition);
    if (taken == null) {
      throw unsupported();
    }
    return with(1).branch(Operand.register(Core.FLAGS), taken);
  }

  Step jump() {
    return with(1).branch(Operand.constant(0), always -> true);
  }

  UnsupportedProgramException unsupported() {
    return new UnsupportedProgramException("The instruction \"" + text + "\" is not supported.");
  }
}
