package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** X86_64, in AT&amp;T syntax. Only moves may touch memory. */
final class X86 implements Dialect {
  private static final Pattern REGISTER = Pattern.compile("%?(?:[er]([abcd]x|[sd]i)|r(\\d+)d?)");
  private static final Pattern MNEMONIC =
      Pattern.compile("(mov|add|sub|and|or|xor|inc|dec|cmp)([lq]?)");
  private static final Map<String, String> JUMPS = Map.of(
      "je", "eq", "jz", "eq", "jne", "ne", "jnz", "ne", "jl", "lt", "jle", "le", "jg", "gt", "jge",
      "ge");

  @Override
  public String model() {
    return "tso";
  }

  @Override
  public Optional<String> register(String text) {
    Matcher name = REGISTER.matcher(text.toLowerCase(Locale.ROOT));
    return name.matches()
        ? Optional.of("r" + (name.group(1) == null ? name.group(2) : name.group(1)))
        : Optional.empty();
  }

  @Override
  public Step decode(Instruction in) {
    Matcher sized = MNEMONIC.matcher(in.mnemonic);
    if (sized.matches()) {
      return sized.group(1).equals("mov")
          ? move(in.with(2))
          : arithmetic(in, sized.group(1), sized.group(2).equals("l"));
    }
    return switch (in.mnemonic) {
      case "mfence" -> Core.barrier(in.with(0).special(Action.FULL_BARRIER));
      case "nop" -> core -> {};
      case "jmp" -> in.jump();
      default -> in.branchIf(JUMPS.getOrDefault(in.mnemonic, ""));
    };
  }

  private Step move(Instruction in) {
    if (in.operand(1).startsWith("(")) {
      return Core.store(Action.WRITE, address(in, in.operand(1)), value(in, in.operand(0)));
    }
    Operand source = in.operand(0).startsWith("(")
        ? Core.load(Action.READ, address(in, in.operand(0)))
        : value(in, in.operand(0));
    return Core.set(register(in, in.operand(1)), source);
  }

  private Step arithmetic(Instruction in, String operation, boolean narrow) {
    boolean byOne = operation.equals("inc") || operation.equals("dec");
    String target = register(in, in.with(byOne ? 1 : 2).operand(in.count() - 1));
    Operand left = Operand.register(target);
    if (operation.equals("cmp")) {
      return Core.compare(left, value(in, in.operand(0)));
    }
    Operand result = byOne
        ? left.plus(Operand.constant(operation.equals("inc") ? 1 : -1))
        : Dialect.compute(in, operation, left, value(in, in.operand(0)));
    return Core.both(
        Core.set(target, narrow ? Dialect.narrow(result) : result),
        Core.compare(left, Operand.constant(0)));
  }

  private Operand value(Instruction in, String text) {
    return text.startsWith("$") ? in.number(text.substring(1)) : read(in, text);
  }

  private Operand address(Instruction in, String text) {
    if (!text.matches("\\(%?\\w+\\)")) {
      throw in.unsupported();
    }
    String inner = text.substring(1, text.length() - 1);
    return inner.startsWith("%") ? read(in, inner) : in.addressOf(inner);
  }
}
