package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import java.math.BigInteger;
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
  private static final Map<String, String> BY_ONE = Map.of("inc", "add", "dec", "sub");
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
  public Width widthOf(String register) {
    if (register(register).isEmpty()) {
      return Width.UNSTATED;
    }
    return register.matches("(?i)%?(e.*|r\\d+d)") ? Width.WORD : Width.DOUBLE_WORD;
  }

  @Override
  public Step decode(Instruction in) {
    Matcher sized = MNEMONIC.matcher(in.mnemonic);
    if (sized.matches()) {
      Width width = widthOf(in, sized.group(2));
      return sized.group(1).equals("mov")
          ? move(in.with(2), width)
          : arithmetic(in, sized.group(1), width);
    }
    return switch (in.mnemonic) {
      case "mfence" -> Core.barrier(in.with(0).special(Action.FULL_BARRIER));
      case "nop" -> core -> {};
      case "jmp" -> in.jump();
      default -> in.branchIf(JUMPS.getOrDefault(in.mnemonic, ""));
    };
  }

  /** With no suffix, an instruction is as wide as its register. */
  private Width widthOf(Instruction in, String suffix) {
    if (!suffix.isEmpty()) {
      return suffix.equals("l") ? Width.WORD : Width.DOUBLE_WORD;
    }
    Width first = widthOf(in.operand(0));
    return first == Width.UNSTATED ? widthOf(in.operand(in.count() - 1)) : first;
  }

  private Step move(Instruction in, Width width) {
    if (in.operand(1).startsWith("(")) {
      return in.store(Action.WRITE, width, address(in, in.operand(1)), value(in, in.operand(0)));
    }
    Operand source = in.operand(0).startsWith("(")
        ? in.load(Action.READ, width, address(in, in.operand(0)))
        : value(in, in.operand(0));
    return Core.set(register(in, in.operand(1)), width.unsigned(source));
  }

  private Step arithmetic(Instruction in, String mnemonic, Width width) {
    boolean byOne = BY_ONE.containsKey(mnemonic);
    String operation = BY_ONE.getOrDefault(mnemonic, mnemonic);
    String target = register(in, in.with(byOne ? 1 : 2).operand(in.count() - 1));
    Operand left = width.signed(Operand.register(target));
    Operand right = width.signed(byOne ? Operand.constant(1) : value(in, in.operand(0)));
    if (operation.equals("cmp")) {
      return Core.compare(width, left, right);
    }
    Operand result = Dialect.compute(in, operation, left, right);
    // The signed jumps allow for overflow, so they go by the sign of the exact result.
    Step flags = switch (operation) {
      case "sub" -> Core.compare(width, left, right);
      case "add" -> Core.set(Core.FLAGS, left.apply(X86::signOfSum, right));
      default -> Core.compare(width, result, Operand.constant(0));
    };
    return Core.both(flags, Core.set(target, width.unsigned(result)));
  }

  private static long signOfSum(long left, long right) {
    return BigInteger.valueOf(left).add(BigInteger.valueOf(right)).signum();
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
