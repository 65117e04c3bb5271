package dev.opaline.explorer.run;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the user's code on a stack. */
final class Sites {
  private static final Pattern LIBRARY = Pattern.compile(
      "(java|jdk|sun|kotlin|org\\.junit|org\\.opentest4j|org\\.assertj|org\\.hamcrest)\\..*"
          + "|dev\\.opaline\\.(\\w+|(collections|engine|memory|probe|ref|runtime|wait|kotlin)\\.[^.]+)"
          + "|dev\\.opaline\\.explorer\\.(run\\..*|(Run|Task|Explorer))");

  private Sites() {}

  static @Nullable StackTraceElement here() {
    return in(new Throwable().getStackTrace());
  }

  static @Nullable StackTraceElement in(StackTraceElement[] stack) {
    return Stream.of(stack)
        .filter(frame -> !LIBRARY.matcher(frame.getClassName()).matches())
        .findFirst()
        .orElse(null);
  }
}
