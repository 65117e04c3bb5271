package dev.opaline.checker.format;

import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code .hist} notation, a line at a time. */
public final class HistParser {
  private static final Pattern EVENT =
      Pattern.compile("(?<kind>OK|FB|FE|[BRWECArw])(?<txn>\\d+)?(@(?<thread>[^\\s(),]+))?"
          + "(\\((?<variable>[^\\s(),]+)(,(?<value>-?\\d+))?\\))?");

  private final TraceBuilder trace = new TraceBuilder();
  private final Map<String, Txn> transactions = new HashMap<>();
  private final Map<String, Variable> variables = new HashMap<>();
  private final Matcher event = EVENT.matcher("");

  private HistParser() {}

  public static Trace parse(String text) {
    HistParser parser = new HistParser();
    int number = 0;
    for (String line : text.lines().toList()) {
      parser.trace.atLine(++number);
      for (String word : line.replaceFirst("#.*", "").strip().split("\\s+", -1)) {
        if (!word.isEmpty()) {
          parser.take(word);
        }
      }
    }
    return parser.trace.build(Trace.Detail.FULL);
  }

  private void take(String word) {
    if (!event.reset(word).matches()) {
      throw trace.malformed("\"" + word + "\" is not an event");
    }
    String thread = event.group("thread");
    switch (event.group("kind")) {
      case "B" -> {
        String name = "T" + event.group("txn");
        transactions.put(name, trace.begin(name, thread == null ? "(" + name + ")" : thread));
      }
      case "R" -> trace.read(txn(), variable(), value());
      case "W" -> trace.write(txn(), variable(), value());
      case "E" -> trace.release(txn(), variable());
      case "C" -> trace.requestCommit(txn());
      case "OK" -> trace.commit(txn());
      case "A" -> trace.abort(txn());
      case "r" -> trace.plainRead(thread, variable(), value());
      case "w" -> trace.plainWrite(thread, variable(), value());
      case "FB" -> trace.fenceBegin(thread);
      default -> trace.fenceEnd(thread);
    }
  }

  private Txn txn() {
    Txn txn = transactions.get("T" + event.group("txn"));
    if (txn == null) {
      throw trace.malformed("T" + event.group("txn") + " has not begun");
    }
    return txn;
  }

  private Variable variable() {
    return variables.computeIfAbsent(
        event.group("variable"), name -> trace.register(name, 0, Long::toString));
  }

  private long value() {
    return Long.parseLong(event.group("value"));
  }
}
