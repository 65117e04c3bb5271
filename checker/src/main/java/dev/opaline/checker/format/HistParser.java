package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Budget;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the {@code .hist} notation, a line at a time. */
public final class HistParser {
  /** Looser than any one event, so that a fault can be told more exactly than "no match". */
  private static final Pattern EVENT = Pattern.compile(
      "(?<kind>OK|FB|FE|[BRWECArw])(?<txn>[0-9]+)?(@(?<thread>[^(),]+))?(\\((?<arguments>[^()]*)\\))?");

  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");

  private final TraceBuilder trace = new TraceBuilder();
  private final Map<Long, Txn> transactions = new HashMap<>();
  private final Map<String, Variable> variables = new HashMap<>();
  private final Matcher event = EVENT.matcher("");
  private String word = "";

  private HistParser() {}

  public static Trace parse(String notation) {
    try (Text text =
        new Text(new ByteArrayInputStream(notation.getBytes(UTF_8)), Budget.unlimited())) {
      return read(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Trace read(Text text) throws IOException {
    HistParser parser = new HistParser();
    while (true) {
      parser.trace.atLine(text.line());
      String line = text.readLine();
      text.requireWhole();
      if (line == null) {
        return parser.trace.build(Trace.Detail.FULL);
      }
      int comment = line.indexOf('#');
      parser.takeAll(comment < 0 ? line : line.substring(0, comment), text);
    }
  }

  /** The thread of a transaction that names none. No name in a file can have parentheses. */
  static String ownThread(String txn) {
    return "(" + txn + ")";
  }

  private void takeAll(String line, Text text) {
    int start = 0;
    boolean inParentheses = false;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || (!inParentheses && Text.isSpace(line.charAt(i)))) {
        if (start < i) {
          word = line.substring(start, i);
          take(inParentheses);
          text.charge(1);
        }
        start = i + 1;
      } else if (line.charAt(i) == '(' || line.charAt(i) == ')') {
        inParentheses = line.charAt(i) == '(';
      }
    }
  }

  private void take(boolean unclosed) {
    if (!event.reset(word).matches()) {
      throw fault(
          unclosed
              ? "has no closing parenthesis"
              : "is not an event, such as B1, R1(x,0), W1(x,5), C1 or OK1");
    }
    String kind = event.group("kind");
    List<String> arguments = arguments();
    requireForm(kind, arguments.size());
    String thread = event.group("thread");
    switch (kind) {
      case "B" -> begin(thread);
      case "R" -> trace.read(txn(), variable(arguments), number(arguments.get(1)));
      case "W" -> trace.write(txn(), variable(arguments), number(arguments.get(1)));
      case "E" -> trace.release(txn(), variable(arguments));
      case "C" -> trace.requestCommit(txn());
      case "OK" -> trace.commit(txn());
      case "A" -> trace.abort(txn());
      case "r" -> trace.plainRead(thread, variable(arguments), number(arguments.get(1)));
      case "w" -> trace.plainWrite(thread, variable(arguments), number(arguments.get(1)));
      case "FB" -> trace.fenceBegin(thread);
      default -> trace.fenceEnd(thread);
    }
  }

  private void requireForm(String kind, int arguments) {
    Form form = Form.of(kind);
    boolean numbered = event.group("txn") != null;
    boolean placed = event.group("thread") != null;
    String wrong;
    if (numbered == form.plain()) {
      wrong = numbered ? "takes no transaction number" : "lacks a transaction number";
    } else if (placed != form.plain() && !kind.equals("B")) {
      wrong = placed ? "takes no thread" : "lacks a thread";
    } else if (arguments != form.arguments()) {
      wrong = arguments < form.arguments() ? "has too few arguments" : "has too many arguments";
    } else {
      return;
    }
    throw fault(wrong + "; the form is " + form.example(kind));
  }

  private void begin(@Nullable String thread) {
    long number = number(event.group("txn"));
    String name = "T" + number;
    Txn earlier = transactions.get(number);
    if (earlier != null) {
      throw trace.malformed(
          name + " begins twice, first on line " + earlier.events().get(0).line());
    }
    transactions.put(number, trace.begin(name, thread == null ? ownThread(name) : thread));
  }

  private Txn txn() {
    long number = number(event.group("txn"));
    Txn txn = transactions.get(number);
    if (txn == null) {
      throw fault("belongs to T" + number + ", which has not begun");
    }
    return txn;
  }

  private List<String> arguments() {
    String all = event.group("arguments");
    if (all == null) {
      return List.of();
    }
    // A third is already too many.
    return Arrays.stream(all.split(",", 3)).map(HistParser::trim).toList();
  }

  private Variable variable(List<String> arguments) {
    return variables.computeIfAbsent(arguments.get(0), name -> {
      if (name.isEmpty() || name.chars().anyMatch(Text::isSpace)) {
        throw fault("needs one word as its variable");
      }
      return trace.register(name, 0, Long::toString);
    });
  }

  private long number(String digits) {
    if (!INTEGER.matcher(digits).matches()) {
      throw fault("needs an integer as its value");
    }
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException e) {
      throw fault("has a number that does not fit in 64 bits");
    }
  }

  private MalformedHistoryException fault(String cause) {
    return trace.malformed("\"" + Limits.excerpt(word) + "\" " + cause);
  }

  private static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && Text.isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && Text.isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** The parts of one kind of event. A plain one has a thread in place of a number. */
  private record Form(boolean plain, int arguments) {
    static Form of(String kind) {
      return switch (kind) {
        case "R", "W" -> new Form(false, 2);
        case "E" -> new Form(false, 1);
        case "r", "w" -> new Form(true, 2);
        case "FB", "FE" -> new Form(true, 0);
        default -> new Form(false, 0);
      };
    }

    String example(String kind) {
      return kind + (plain ? "@p" : "1") + List.of("", "(x)", "(x,5)").get(arguments);
    }
  }
}
