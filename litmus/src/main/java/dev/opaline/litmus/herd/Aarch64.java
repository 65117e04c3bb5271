package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** AArch64. */
final class Aarch64 implements Dialect {
  private static final String ZERO = "XZR";
  private static final Pattern ADDRESS =
      Pattern.compile("\\[(?<base>[^,]+)(,(?<offset>[^,]+)(,(?<extend>(?i:[SU]XTW)))?)?]");
  private static final Map<String, String> OPERATIONS =
      Map.of("eor", "xor", "orr", "or", "add", "add", "sub", "sub", "and", "and", "mul", "mul");

  @Override
  public String model() {
    return "armv8";
  }

  @Override
  public Optional<String> register(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    if (name.matches("[WX](\\d+|ZR)")) {
      return Optional.of("X" + name.substring(1));
    }
    return Optional.of(text).filter(symbolic -> symbolic.matches("%\\w+"));
  }

  @Override
  public Width widthOf(String register) {
    if (register.startsWith("%")) {
      return Width.UNSTATED;
    }
    return register.regionMatches(true, 0, "W", 0, 1) ? Width.WORD : Width.DOUBLE_WORD;
  }

  @Override
  public Step decode(Instruction in) {
    return switch (in.mnemonic) {
      case "ldr", "ldar", "ldapr" ->
        thenAdvance(in, write(in, in.load(actionOf(in), widthOf(in.operand(0)), address(in))));
      case "str", "stlr" ->
        thenAdvance(in, in.store(actionOf(in), widthOf(in.operand(0)), address(in), value(in, 0)));
      case "mov" -> write(in.with(2), value(in, 1));
      case "cmp" -> Core.compare(widthOf(in.operand(0)), value(in.with(2), 0), value(in, 1));
      case "cbz", "cbnz" ->
        in.with(2).branch(value(in, 0), bits -> (bits == 0) == in.mnemonic.equals("cbz"));
      case "b" -> in.jump();
      case "dmb", "dsb" -> Core.barrier(in.special(barrier(in.with(1))));
      case "isb" -> Core.barrier(in.special(Action.ISB));
      case "nop" -> core -> {};
      default ->
        in.mnemonic.startsWith("b.")
            ? in.branchIf(in.mnemonic.substring(2))
            : write(
                in.with(3),
                Dialect.compute(
                    in, OPERATIONS.getOrDefault(in.mnemonic, ""), value(in, 1), value(in, 2)));
    };
  }

  private static Action actionOf(Instruction in) {
    return switch (in.mnemonic) {
      case "ldar" -> in.special(Action.ACQUIRE);
      case "ldapr" -> in.special(Action.WEAK_ACQUIRE);
      case "stlr" -> in.special(Action.RELEASE);
      case "ldr" -> Action.READ;
      default -> Action.WRITE;
    };
  }

  /** All threads of a test share the inner domain, so a non-shareable barrier has no model here. */
  private static Action barrier(Instruction in) {
    return switch (in.operand(0).toUpperCase(Locale.ROOT)) {
      case "SY", "ISH", "OSH" -> Action.FULL_BARRIER;
      case "LD", "ISHLD", "OSHLD" -> Action.LOAD_BARRIER;
      case "ST", "ISHST", "OSHST" -> {
        if (in.mnemonic.equals("dsb")) {
          throw in.unsupported();
        }
        yield Action.STORE_BARRIER;
      }
      default -> throw in.unsupported();
    };
  }

  /** A third operand is added to the base register after the access. */
  private Step thenAdvance(Instruction in, Step access) {
    if (in.count() == 2) {
      return access;
    }
    String base = register(in, in.with(3).operand(1).replaceAll("^\\[|]$", ""));
    return Core.both(access, Core.set(base, Operand.register(base).plus(value(in, 2))));
  }

  private Operand address(Instruction in) {
    Matcher address = ADDRESS.matcher(in.operand(1));
    if (!address.matches()) {
      throw in.unsupported();
    }
    Operand base = read(in, address.group("base"));
    if (address.group("offset") == null) {
      return base;
    }
    Operand offset = value(in, address.group("offset"));
    return base.plus(
        "SXTW".equalsIgnoreCase(address.group("extend")) ? Width.WORD.signed(offset) : offset);
  }

  private Step write(Instruction in, Operand result) {
    String target = register(in, in.operand(0));
    Operand sized = widthOf(in.operand(0)).unsigned(result);
    return target.equals(ZERO) ? sized::read : Core.set(target, sized);
  }

  private Operand value(Instruction in, int index) {
    return value(in, in.operand(index));
  }

  private Operand value(Instruction in, String text) {
    if (text.matches("#.*|-?\\d.*")) {
      return in.number(text.replace("#", ""));
    }
    return widthOf(text).unsigned(read(in, text));
  }
}
