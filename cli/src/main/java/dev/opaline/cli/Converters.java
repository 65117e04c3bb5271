package dev.opaline.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, with errors that say what would have been right. */
final class Converters {
  private static final Pattern DECIMAL = Pattern.compile("[0-9]+\\.?[0-9]*|\\.[0-9]+");

  private Converters() {}

  static <E extends Enum<E>> ITypeConverter<E> oneOf(Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    return text -> choices.stream()
        .filter(choice -> choice.toString().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> new TypeConversionException("'%s' is not one of %s"
            .formatted(text, choices.stream().map(E::toString).collect(joining(", ")))));
  }

  static Path file(String name) {
    if (name.isEmpty()) {
      throw new TypeConversionException("the file name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "'" + name + "' is not a file name in this locale; try LC_ALL=C.UTF-8");
    }
  }

  static Duration seconds(String text) {
    double seconds = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : 0;
    if (seconds <= 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a positive number of seconds, such as 5 or 0.5");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }

  /** Converts one of several inputs, whose fault must not stop the others. */
  static Path inputFile(String name) throws BadInputException {
    try {
      return file(name);
    } catch (TypeConversionException e) {
      throw new BadInputException(String.valueOf(e.getMessage()));
    }
  }
}
