package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.herd.Core.Line;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Expression;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file: a header, the initial state in braces, a table of code, and a condition. */
public final class HerdFile {
  private static final Map<String, Dialect> DIALECTS =
      Map.of("X86_64", new X86(), "AArch64", new Aarch64(), "PPC", new Ppc());

  private static final Pattern CONDITION =
      Pattern.compile("(?:;|\\A)\\s*()(?:(~\\s*)?exists|forall|final|locations|filter)\\b");
  private static final Pattern LABEL = Pattern.compile("(\\w+)\\s*:\\s*(.*)", Pattern.DOTALL);
  private static final Pattern ASSIGNMENT = Pattern.compile(
      "(?:(?:u?int(?:32_t|64_t)?|long)[\\s*]+)?(?:P?(?<thread>\\d{1,4})\\s*:\\s*)?\\[?(?<name>%?\\w+)]?(?:\\s*=\\s*(?<value>\\S+))?");

  private final String text;
  private final String architecture;

  /** Throws {@link BadProgramException} if there is no header. */
  public HerdFile(String source) {
    text = Comments.blankedIn(source);
    architecture = text.strip().split("\\s", 2)[0];
    if (!architecture.matches("\\w+")) {
      throw error(0, "expected the name of an architecture");
    }
  }

  /** The name of the model for the file's architecture, if it has one. */
  public Optional<String> model() {
    return Optional.ofNullable(DIALECTS.get(architecture)).map(Dialect::model);
  }

  /** Throws {@link BadProgramException} or {@link UnsupportedProgramException}. */
  public Test test() {
    int open = text.indexOf('{');
    int close = text.indexOf('}', open + 1);
    if (open < 0 || close < 0) {
      throw error(text.length(), "expected the initial state, in braces");
    }
    Dialect dialect = DIALECTS.get(architecture);
    if (dialect == null) {
      throw new UnsupportedProgramException(
          "The architecture " + architecture + " is not supported.");
    }
    Matcher condition = CONDITION.matcher(text).region(close + 1, text.length());
    int end = condition.find() ? condition.start(1) : text.length();
    Symbols symbols = new Symbols();
    List<List<String>> columns = columns(close + 1, end);
    List<Map<String, Long>> registers =
        initialize(text.substring(open + 1, close), columns.size(), dialect, symbols);
    List<Test.Code> code = new ArrayList<>();
    for (List<String> column : columns) {
      List<Line> lines = decode(column, dialect, symbols);
      Map<String, Long> initial = registers.get(code.size());
      code.add(tracer -> Core.run(lines, initial, tracer));
    }
    Optional<Expression> exists =
        new ConditionParser(text, end, dialect, symbols, code.size(), this::error).parse();
    List<String> names =
        IntStream.range(0, code.size()).mapToObj(thread -> "P" + thread).toList();
    return new Test(symbols.initial, names, List.of(code), exists, symbols.instructions);
  }

  /** For each thread its cells, without the heading. */
  private List<List<String>> columns(int start, int end) {
    List<List<String>> columns = new ArrayList<>();
    int position = start;
    for (String row : text.substring(start, end).split(";", -1)) {
      List<String> cells = Stream.of(row.split("\\|", -1)).map(String::strip).toList();
      int first = position + row.length() - row.stripLeading().length();
      position += row.length() + 1;
      if (row.isBlank()) {
        continue;
      }
      if (columns.isEmpty()) {
        if (!IntStream.range(0, cells.size())
            .allMatch(thread -> cells.get(thread).matches("[Pp]?" + thread))) {
          throw error(first, "expected the threads' names, as in \"P0 | P1 ;\"");
        }
        cells.forEach(name -> columns.add(new ArrayList<>()));
      } else if (cells.size() != columns.size()) {
        throw error(first, "this row has " + cells.size() + " columns, and not " + columns.size());
      } else {
        IntStream.range(0, cells.size())
            .forEach(thread -> columns.get(thread).add(cells.get(thread)));
      }
    }
    if (columns.isEmpty()) {
      throw error(end, "expected the threads' code");
    }
    return columns;
  }

  /** Works upwards, so that a branch knows the labels ahead of it. */
  private static List<Line> decode(List<String> column, Dialect dialect, Symbols symbols) {
    List<Line> lines = new ArrayList<>();
    Set<String> laterLabels = new HashSet<>();
    for (int row = column.size() - 1; row >= 0; row--) {
      Matcher labelled = LABEL.matcher(column.get(row));
      String label = labelled.matches() ? labelled.group(1) : null;
      String rest = label == null ? column.get(row) : labelled.group(2);
      lines.add(
          0,
          new Line(
              label,
              rest.isEmpty()
                  ? core -> {}
                  : dialect.decode(new Instruction(rest, symbols, laterLabels))));
      if (label != null) {
        laterLabels.add(label);
      }
    }
    return lines;
  }

  private static List<Map<String, Long>> initialize(
      String state, int threads, Dialect dialect, Symbols symbols) {
    List<Map<String, Long>> registers =
        Stream.<Map<String, Long>>generate(HashMap::new).limit(threads).toList();
    for (String item : Stream.of(state.split(";", -1))
        .map(String::strip)
        .filter(each -> !each.isEmpty())
        .toList()) {
      Matcher assignment = ASSIGNMENT.matcher(item);
      if (!assignment.matches()) {
        throw unsupportedState(item);
      }
      String name = assignment.group("name");
      long value = assignment.group("value") == null
          ? 0
          : symbols.value(assignment.group("value")).orElseThrow(() -> unsupportedState(item));
      if (assignment.group("thread") != null) {
        String register = dialect.register(name).orElseThrow(() -> unsupportedState(item));
        registers.stream()
            .skip(Long.parseLong(assignment.group("thread")))
            .limit(1)
            .forEach(own -> own.put(register, value));
      } else if (name.startsWith("%")) {
        registers.forEach(own -> own.put(name, value));
      } else {
        symbols.initial.put(name, value);
      }
    }
    return registers;
  }

  private static UnsupportedProgramException unsupportedState(String item) {
    return new UnsupportedProgramException("The initial value \"" + item + "\" is not supported.");
  }

  private BadProgramException error(int position, String cause) {
    int line = 1
        + (int)
            text.chars().limit(position).filter(character -> character == '\n').count();
    return new BadProgramException(line, position - text.lastIndexOf('\n', position - 1), cause);
  }
}
