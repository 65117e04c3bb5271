package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.util.regex.Pattern;

/** How both JSON formats are parsed, and how the parser's faults are put to users. */
final class Json {
  static final JsonFactory FACTORY = JsonFactory.builder()
      .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
      .streamReadConstraints(StreamReadConstraints.builder()
          .maxNestingDepth(Limits.NESTING)
          .maxNumberLength(Limits.DIGITS)
          .build())
      .build();

  /** Jackson's advice on its own settings, and its hidden sources, mean nothing to our users. */
  private static final Pattern ASIDE = Pattern.compile(
      " \\((start marker|for \\w+ starting|not recognized as one).*|: enable `.*|, from `[^`]*`",
      Pattern.DOTALL);

  private Json() {}

  static String cause(JsonProcessingException fault) {
    return "bad JSON: " + ASIDE.matcher(fault.getOriginalMessage()).replaceAll("");
  }
}
