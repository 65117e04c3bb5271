package dev.opaline.litmus.herd;

import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types and first values between a file's braces. */
final class InitialState {
  private static final Pattern ASSIGNMENT = Pattern.compile(
      "(?:(?<type>u?int(?:32_t|64_t)?|long)(?<stars>[\\s*]+))?(?:P?(?<thread>\\d{1,6})\\s*:\\s*)?\\[?(?<name>%?\\w+)]?(?:\\s*=\\s*(?<value>\\S+))?");

  private final Dialect dialect;
  private final Symbols symbols;
  private final Map<String, Long> ofEveryThread = new HashMap<>();
  private final Map<Integer, Map<String, Long>> ofOneThread = new HashMap<>();

  /** Gives the locations to {@code symbols}. */
  InitialState(String text, Dialect dialect, Symbols symbols) {
    this.dialect = dialect;
    this.symbols = symbols;
    for (String item : text.split(";", -1)) {
      if (!item.isBlank()) {
        assign(item.strip());
      }
    }
  }

  Map<String, Long> registersOf(int thread) {
    Map<String, Long> registers = new HashMap<>(ofEveryThread);
    registers.putAll(ofOneThread.getOrDefault(thread, Map.of()));
    return registers;
  }

  private void assign(String item) {
    Matcher assignment = ASSIGNMENT.matcher(item);
    if (!assignment.matches()) {
      throw unsupported(item);
    }
    String name = assignment.group("name");
    Map<String, Long> values = name.startsWith("%") ? ofEveryThread : symbols.initial;
    String finalName = name;
    Width width = typeOf(assignment);
    String text = assignment.group("value");
    long value = text == null ? 0 : symbols.value(text).orElseThrow(() -> unsupported(item));
    if (assignment.group("thread") != null) {
      int thread = Integer.parseInt(assignment.group("thread"));
      value = dialect.widthOf(name).unsigned(value);
      name = dialect.register(name).orElseThrow(() -> unsupported(item));
      values = ofOneThread.computeIfAbsent(thread, first -> new HashMap<>());
      finalName = FinalState.nameOf("P" + thread, name);
    }
    if (width != Width.UNSTATED) {
      symbols.sizes.declare(finalName, width);
    }
    if (text != null || !values.containsKey(name)) {
      values.put(name, value);
    }
  }

  private static Width typeOf(Matcher assignment) {
    String type = assignment.group("type");
    if (type == null || assignment.group("stars").contains("*")) {
      return Width.UNSTATED;
    }
    return type.matches("long|.*64_t") ? Width.DOUBLE_WORD : Width.WORD;
  }

  private static UnsupportedProgramException unsupported(String item) {
    String what = "initial value";
    if (item.matches("(?is).*\\b(pte|ttd).*")) {
      what = "page-table entry";
    } else if (item.matches("(?s).*\\w\\s*\\[\\s*\\d+\\s*].*")) {
      what = "array";
    }
    return new UnsupportedProgramException("The %s \"%s\" is not supported.".formatted(what, item));
  }
}
