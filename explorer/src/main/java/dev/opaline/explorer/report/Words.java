package dev.opaline.explorer.report;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.run.Access;
import dev.opaline.explorer.run.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names the refs of one run and their values, alike whenever that run is repeated. */
final class Words {
  private static final int LONGEST_VALUE = 60;
  private static final Pattern IDENTITY =
      Pattern.compile("(?:[\\w$]+\\.)*([\\w$]+)@\\p{XDigit}{5,8}");

  private final Map<Variable, String> unnamed = new HashMap<>();
  private final Map<String, Integer> identities = new HashMap<>();

  String name(Variable variable) {
    return variable
        .name()
        .map(this::label)
        .orElseGet(() -> unnamed.computeIfAbsent(variable, next -> "ref#" + (unnamed.size() + 1)));
  }

  /** A collection with no name makes one up at random. */
  String label(String name) {
    return oneLine(numberIdentities(name));
  }

  String value(Access access) {
    return switch (access.variable().type) {
      case INTEGER -> Long.toString(access.bits());
      case DOUBLE -> Double.toString(Double.longBitsToDouble(access.bits()));
      case OBJECT -> show(access.object());
    };
  }

  private String show(@Nullable Object object) {
    String text;
    try {
      text = String.valueOf(String.valueOf(object));
    } catch (RuntimeException | StackOverflowError | AssertionError unprintable) {
      // It may have tried to run a transaction, and the run is over.
      text = requireNonNull(object).getClass().getName();
    }
    text = numberIdentities(text.substring(0, Math.min(text.length(), 4 * LONGEST_VALUE)));
    return oneLine(text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text);
  }

  /** Turns {@code java.lang.Object@1b6d3586} into {@code Object#1}. */
  private String numberIdentities(String text) {
    return IDENTITY
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(found.group(1) + "#"
            + identities.computeIfAbsent(found.group(), next -> identities.size() + 1)));
  }

  static String line(@Nullable StackTraceElement site) {
    if (site == null) {
      return "";
    }
    return site.getFileName() == null
        ? site.getClassName() + "." + site.getMethodName()
        : site.getFileName() + ":" + site.getLineNumber();
  }

  static String at(@Nullable StackTraceElement site) {
    return site == null ? "" : " at " + line(site);
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}
