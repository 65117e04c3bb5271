package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PPC. */
final class Ppc implements Dialect {
  private static final Pattern DISPLACED =
      Pattern.compile("(?<offset>[^()]+)\\((?<base>[^()]+)\\)");
  private static final Pattern OPERATION = Pattern.compile(
      "(?<name>add|sub|and|or|xor|mul|div)(?<form>|i|l[wdi]|[wd]|f)(?<record>\\.?)");
  private static final Map<String, Action> BARRIERS = Map.of(
      "sync",
      Action.FULL_BARRIER,
      "hwsync",
      Action.FULL_BARRIER,
      "lwsync",
      Action.LWSYNC,
      "eieio",
      Action.EIEIO,
      "isync",
      Action.ISYNC);

  @Override
  public String model() {
    return "power";
  }

  @Override
  public Optional<String> register(String text) {
    if (text.matches("(?i)r\\d+")) {
      return Optional.of(text.toLowerCase(Locale.ROOT));
    }
    return Optional.of(text).filter(symbolic -> symbolic.matches("%\\w+"));
  }

  @Override
  public Width widthOf(String register) {
    return Width.DOUBLE_WORD;
  }

  @Override
  public boolean isLittleEndian() {
    return false;
  }

  @Override
  public Step decode(Instruction in) {
    Action barrier = BARRIERS.get(in.mnemonic);
    if (barrier != null) {
      return Core.barrier(in.with(0).special(barrier));
    }
    return switch (in.mnemonic) {
      case "lwz", "ld", "lwzx", "ldx" ->
        Core.set(register(in, in.operand(0)), in.load(Action.READ, widthOf(in), address(in)));
      case "stw", "std", "stwx", "stdx" ->
        in.store(Action.WRITE, widthOf(in), address(in), value(in, 0));
      case "li", "mr" -> Core.set(register(in, in.with(2).operand(0)), value(in, 1));
      case "cmpw", "cmpwi", "cmpd", "cmpdi" ->
        Core.compare(widthOf(in), value(in.with(2), 0), value(in, 1));
      case "b" -> in.jump();
      case "nop" -> core -> {};
      default ->
        in.mnemonic.startsWith("b") ? in.branchIf(in.mnemonic.substring(1)) : arithmetic(in);
    };
  }

  private static Width widthOf(Instruction in) {
    return in.mnemonic.contains("w") ? Width.WORD : Width.DOUBLE_WORD;
  }

  private Step arithmetic(Instruction in) {
    Matcher operation = OPERATION.matcher(in.mnemonic);
    if (!operation.matches()) {
      throw in.unsupported();
    }
    boolean reversed = operation.group("form").equals("f");
    String target = register(in, in.with(3).operand(0));
    Operand left =
        in.mnemonic.equals("addi") ? base(in, in.operand(1)) : value(in, reversed ? 2 : 1);
    Operand right = value(in, reversed ? 1 : 2);
    Width width = widthOf(in);
    Step step = Core.set(
        target,
        Dialect.compute(in, operation.group("name"), width.signed(left), width.signed(right)));
    return operation.group("record").isEmpty()
        ? step
        : Core.both(
            step, Core.compare(Width.DOUBLE_WORD, Operand.register(target), Operand.constant(0)));
  }

  private Operand address(Instruction in) {
    if (in.count() == 3) {
      return in.mnemonic.endsWith("x")
          ? base(in, in.operand(1)).plus(value(in, 2))
          : value(in, 2).plus(value(in, 1));
    }
    Matcher address = DISPLACED.matcher(in.with(2).operand(1));
    if (!address.matches()) {
      throw in.unsupported();
    }
    return read(in, address.group("base")).plus(in.number(address.group("offset")));
  }

  /** As a base, register 0 stands for the number 0. */
  private Operand base(Instruction in, String text) {
    return text.matches("(?i)r?0") ? Operand.constant(0) : read(in, text);
  }

  private Operand value(Instruction in, int index) {
    String text = in.operand(index);
    return register(text).isPresent() ? read(in, text) : in.number(text);
  }
}
