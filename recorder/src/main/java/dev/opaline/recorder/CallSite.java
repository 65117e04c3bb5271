package dev.opaline.recorder;

import java.lang.StackWalker.StackFrame;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the line of the user's code that the calling thread came from. */
final class CallSite {
  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private static final Set<String> LIBRARY = Set.of(
      "dev.opaline",
      "dev.opaline.adaptive.engine",
      "dev.opaline.collections",
      "dev.opaline.engine",
      "dev.opaline.lock",
      "dev.opaline.memory",
      "dev.opaline.monitor",
      "dev.opaline.ref",
      "dev.opaline.runtime",
      "dev.opaline.sva",
      "dev.opaline.tl2.engine");

  private CallSite() {}

  static @Nullable StackTraceElement find() {
    return STACK
        .walk(frames -> frames.filter(CallSite::isUsers).findFirst())
        .map(StackFrame::toStackTraceElement)
        .orElse(null);
  }

  private static boolean isUsers(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    return type != CallSite.class
        && type != ThreadLog.class
        && !LIBRARY.contains(type.getPackageName());
  }
}
