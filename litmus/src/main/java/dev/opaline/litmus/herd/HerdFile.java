package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.herd.Core.Line;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.ArrayList;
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

  private static final Pattern CONDITION = Pattern.compile(
      "(?:;|\\A)\\s*()(?:(~\\s*|not\\s+)?exists|forall|final|locations|filter|scopes|regions|levels)\\b");
  private static final Pattern LABEL = Pattern.compile("(\\w+)\\s*:\\s*(.*)", Pattern.DOTALL);

  /** Any variant but this changes what instructions mean. Mixed sizes are refused where met. */
  private static final Pattern VARIANT =
      Pattern.compile("(?im)^\\h*variant\\h*=\\h*+(?!mixed\\h*$)(\\S.*)");

  /** Threads are kept in the bits of a word, and an execution has no more events than that. */
  private static final int MAX_THREADS = Long.SIZE;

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
    int close = open < 0 ? open : matchingBrace(open);
    if (close < 0) {
      throw error(text.length(), "expected the initial state, in braces");
    }
    Dialect dialect = DIALECTS.get(architecture);
    if (dialect == null) {
      throw new UnsupportedProgramException(
          "The architecture " + architecture + " is not supported.");
    }
    Matcher variant = VARIANT.matcher(text).region(0, open);
    if (variant.find()) {
      throw new UnsupportedProgramException(
          "The variant " + variant.group(1).strip() + " is not supported.");
    }
    Matcher condition = CONDITION.matcher(text).region(close + 1, text.length());
    int end = condition.find() ? condition.start(1) : text.length();
    Symbols symbols = new Symbols(new Sizes(dialect.isLittleEndian()));
    InitialState state = new InitialState(text.substring(open + 1, close), dialect, symbols);
    List<List<String>> columns = columns(close + 1, end);

    List<Test.Code> code = new ArrayList<>();
    for (List<String> column : columns) {
      List<Line> lines = decode(column, dialect, symbols);
      Map<String, Long> initial = state.registersOf(code.size());
      code.add(tracer -> Core.run(lines, initial, tracer));
    }
    ConditionParser.Condition asked =
        new ConditionParser(text, end, dialect, symbols, code.size(), this::error).parse();
    List<String> names =
        IntStream.range(0, code.size()).mapToObj(thread -> "P" + thread).toList();
    return new Test(
        symbols.initial,
        names,
        List.of(code),
        asked.proposition(),
        asked.refutation(),
        symbols.instructions);
  }

  private int matchingBrace(int open) {
    int depth = 0;
    for (int index = open; index < text.length(); index++) {
      depth += text.charAt(index) == '{' ? 1 : text.charAt(index) == '}' ? -1 : 0;
      if (depth == 0) {
        return index;
      }
    }
    return -1;
  }

  /** The file's condition as it is written, or the empty string. */
  public String question() {
    Matcher condition = CONDITION.matcher(text);
    return condition.find()
        ? text.substring(condition.start(1)).strip().replaceAll("\\s+", " ")
        : "";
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
        requireHeading(cells, first);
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

  private void requireHeading(List<String> cells, int position) {
    if (!cells.stream().allMatch(cell -> cell.matches("[Pp]?\\d+([.:]\\w+)?"))) {
      throw error(position, "expected the threads' names, as in \"P0 | P1 ;\"");
    }
    if (cells.size() > MAX_THREADS) {
      throw new UnsupportedProgramException("The file has %d threads, and at most %d are supported."
          .formatted(cells.size(), MAX_THREADS));
    }
    for (int thread = 0; thread < cells.size(); thread++) {
      if (!cells.get(thread).matches("[Pp]?" + thread)) {
        throw new UnsupportedProgramException("The column %s is not supported in the place of P%d."
            .formatted(cells.get(thread), thread));
      }
    }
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

  private BadProgramException error(int position, String cause) {
    int line = 1
        + (int)
            text.chars().limit(position).filter(character -> character == '\n').count();
    return new BadProgramException(line, position - text.lastIndexOf('\n', position - 1), cause);
  }
}
