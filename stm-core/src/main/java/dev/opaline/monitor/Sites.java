package dev.opaline.monitor;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names a transaction that has no name after the place that its block comes from. */
public final class Sites extends ClassValue<String> {
  private static final Sites LABELS = new Sites();
  private static final Set<String> OWN_PACKAGES =
      Set.of("dev.opaline.runtime", "dev.opaline.ref", "dev.opaline.collections");

  private Sites() {}

  /**
   * Must be called from within the transaction, whose caller is then on the stack.
   *
   * @param site the class of its block
   */
  public static String label(@Nullable String name, Class<?> site) {
    return name == null ? LABELS.get(site) : name;
  }

  /** A class has a name of its own. A lambda has a line, if its own class has run it. */
  @Override
  protected String computeValue(Class<?> site) {
    if (OWN_PACKAGES.contains(site.getPackageName())) {
      // One block serves all callers, so no line would be right.
      return "a call with no Txn";
    }
    if (!site.isHidden()) {
      return site.getName().substring(site.getName().lastIndexOf('.') + 1);
    }
    String host = site.getName().split("\\$\\$Lambda", 2)[0];
    return StackWalker.getInstance()
        .walk(
            frames -> frames.filter(frame -> frame.getClassName().equals(host)).findFirst())
        .filter(frame -> frame.getLineNumber() > 0 && frame.getFileName() != null)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .orElse("a block in " + host);
  }
}
