package dev.opaline.lint;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.constructor;
import static com.google.errorprone.matchers.Matchers.instanceMethod;
import static com.google.errorprone.matchers.Matchers.staticMethod;

import com.google.errorprone.BugPattern;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import java.util.regex.Pattern;

/** Warns of I/O, or the start of a task, in a block that may run more than once. */
@BugPattern(
    summary = "This block may run more than once, and a rollback does not undo I/O. Move it into"
        + " tx.afterCommit(() -> ...), or run the block with stm.irrevocable().",
    severity = WARNING,
    linkType = NONE)
public final class StmIo extends CallCheck {
  private static final Matcher<ExpressionTree> ALWAYS = anyOf(
      staticMethod().onClassAny("java.nio.file.Files", "java.lang.IO"),
      constructor()
          .forClass((type, state) -> Jdk.nameOf(type)
              .matches(
                  "java\\.io\\.(File(In|Out)putStream|FileReader|FileWriter|RandomAccessFile)")),
      instanceMethod()
          .onDescendantOf("java.io.File")
          .namedAnyOf("createNewFile", "delete", "mkdir", "mkdirs", "renameTo"),
      instanceMethod()
          .onDescendantOf("java.lang.Throwable")
          .named("printStackTrace")
          .withNoParameters(),
      instanceMethod().onDescendantOf("java.net.URL").named("openStream"),
      instanceMethod().onDescendantOf("java.net.http.HttpClient").namedAnyOf("send", "sendAsync"),
      instanceMethod().onDescendantOf("java.sql.Connection").namedAnyOf("commit", "rollback"),
      // The finer levels are left alone: whoever traces a block wants to see each attempt.
      instanceMethod()
          .onDescendantOfAny(
              "java.util.logging.Logger", "org.slf4j.Logger", "org.apache.logging.log4j.Logger")
          .namedAnyOf("info", "warn", "warning", "error", "severe"),
      instanceMethod().onDescendantOf("java.lang.Runtime").named("exec"),
      instanceMethod()
          .onDescendantOfAny("java.lang.ProcessBuilder", "java.lang.Thread")
          .named("start"),
      Jdk.STARTS_TASK);

  /** On a stream that the block has made, these may only fill or drain a buffer of its own. */
  private static final Matcher<ExpressionTree> ON_A_STREAM = instanceMethod()
      .onDescendantOfAny(
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.Reader",
          "java.io.Writer",
          "java.io.RandomAccessFile",
          "java.nio.channels.Channel",
          "java.util.Scanner")
      .withNameMatching(
          Pattern.compile("(print|write|read|next|transfer).*|append|format|newLine|flush|close"));

  /** A database has a rollback of its own, which the block may have tied to the transaction's. */
  private static final Matcher<ExpressionTree> SQL = instanceMethod()
      .onDescendantOf("java.sql.Statement")
      .withNameMatching(Pattern.compile("execute.*"));

  @Override
  boolean isMistake(ExpressionTree call, BlockCode code) {
    boolean io = ALWAYS.matches(call, code.state())
        || (SQL.matches(call, code.state()) && code.calls(Api.ENLISTS).findAny().isEmpty())
        || (ON_A_STREAM.matches(call, code.state())
            && new Captures(code).include(Syntax.receiver(call)));
    return io && code.repeats() && !code.isUndoneOnAbort();
  }
}
