package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.util.regex.Pattern;

/** How both JSON formats are parsed, and how the parser's faults are put to users. */
final class Json {
  /** For a whole file, whose reader counts the values of each entry itself. */
  static final JsonFactory FACTORY = factory(-1);

  static final JsonFactory FOR_ONE_LINE = factory(Limits.VALUES);

  /** Jackson's advice on its own settings, and its hidden sources, mean nothing to our users. */
  private static final Pattern ASIDE = Pattern.compile(
      " \\((start marker|for \\w+ starting|not recognized as one).*|: enable `.*|, from `[^`]*`",
      Pattern.DOTALL);

  private Json() {}

  private static JsonFactory factory(long tokens) {
    return JsonFactory.builder()
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(StreamReadConstraints.builder()
            .maxNestingDepth(Limits.NESTING)
            .maxNumberLength(Limits.DIGITS)
            .maxNameLength(Limits.NAME)
            .maxStringLength(Limits.LENGTH)
            .maxTokenCount(tokens)
            .build())
        .build();
  }

  static String cause(JsonProcessingException fault) {
    String cause = ASIDE.matcher(fault.getOriginalMessage()).replaceAll("");
    return (fault instanceof StreamConstraintsException ? "a limit is passed: " : "bad JSON: ")
        + cause;
  }
}
