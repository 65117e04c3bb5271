package dev.opaline.checker.live;

import static java.lang.Long.parseLong;

import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.ValueKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Feeds a {@link LiveCheck} from text. Every variable starts at 0.
 *
 * <pre>
 * B1:4              T1 begins, and claims snapshot 4
 * X1:6              it extends its snapshot to 6
 * R1(x,0) W1(x,5)   it reads, it writes
 * U1:2              it takes back two writes
 * E1(x) D2:7        it releases x; T2 depends on the releases of version 7
 * OK1:7 A1          it commits at version 7, it aborts
 * w(x,5) r(x,5)     plain accesses
 * </pre>
 *
 * A number that is left out is 0.
 */
final class Notation {
  private static final Pattern EVENT = Pattern.compile(
      "(?<kind>[A-Za-z]+)(?<txn>\\d*)(:(?<number>\\d+))?(\\((?<name>\\w+)(,(?<value>-?\\d+))?\\))?");

  private final LiveCheck check = new LiveCheck();
  private final List<String> names = new ArrayList<>();

  private Notation() {}

  static Verdict check(String history) {
    return new Notation().feedAll(history);
  }

  static Verdict checkLastUse(String history) {
    Notation notation = new Notation();
    notation.check.allowEarlyRelease();
    return notation.feedAll(history);
  }

  private Verdict feedAll(String history) {
    for (String event : history.strip().split("\\s+")) {
      feed(event);
    }
    return check.verdict();
  }

  private void feed(String text) {
    Matcher event = EVENT.matcher(text);
    if (!event.matches()) {
      throw new IllegalArgumentException(text);
    }
    long txn = number(event, "txn");
    long number = number(event, "number");
    long value = number(event, "value");
    switch (event.group("kind")) {
      case "B" -> check.begin(txn, "t" + txn, number);
      case "X" -> check.extend(txn, number);
      case "R" -> check.read(txn, variable(event), value);
      case "W" -> check.write(txn, variable(event), value);
      case "U" -> check.undo(txn, number);
      case "E" -> check.release(txn, variable(event));
      case "D" -> check.dependOn(txn, number);
      case "OK" -> check.commit(txn, number);
      case "A" -> check.abort(txn);
      case "r" -> check.plainRead("main", variable(event), value);
      case "w" -> check.plainWrite("main", variable(event), value);
      default -> throw new IllegalArgumentException(text);
    }
  }

  private static long number(Matcher event, String group) {
    String digits = event.group(group);
    return digits == null || digits.isEmpty() ? 0 : parseLong(digits);
  }

  private long variable(Matcher event) {
    String name = event.group("name");
    if (!names.contains(name)) {
      check.declare(names.size(), name, ValueKind.INTEGER, 0);
      names.add(name);
    }
    return names.indexOf(name);
  }
}
