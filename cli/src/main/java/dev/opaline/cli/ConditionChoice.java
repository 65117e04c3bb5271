package dev.opaline.cli;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.TypeConversionException;

/**
 * A value of {@code --condition}.
 *
 * @param name what to call it while the history is not known
 * @param meaning the conditions that it stands for on a history
 */
record ConditionChoice(String name, Function<History, List<Condition>> meaning) {
  static final ConditionChoice DEFAULT = new ConditionChoice(
      "default", history -> List.of(Checker.create().defaultCondition(history)));

  static ConditionChoice parse(String text) {
    if (text.equalsIgnoreCase("all")) {
      return new ConditionChoice("all", Checker.create()::conditionsFor);
    }
    String name = text.equalsIgnoreCase("prag") ? Condition.TMS2.toString() : text;
    for (Condition condition : Condition.values()) {
      if (condition.toString().equalsIgnoreCase(name)) {
        return new ConditionChoice(condition.toString(), history -> List.of(condition));
      }
    }
    throw new TypeConversionException("'%s' is not one of %s, prag, all"
        .formatted(
            text,
            Arrays.stream(Condition.values()).map(Condition::toString).collect(joining(", "))));
  }
}
