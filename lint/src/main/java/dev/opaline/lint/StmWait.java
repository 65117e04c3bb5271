package dev.opaline.lint;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.instanceMethod;
import static com.google.errorprone.matchers.Matchers.staticMethod;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import java.util.regex.Pattern;

/** Warns of a wait for time or for another thread in a block. */
@BugPattern(
    summary = "A block that waits holds up other transactions, and deadlocks if it waits for one."
        + " Wait before or after the block, or keep the condition in a ref and call tx.retry().",
    severity = WARNING,
    linkType = NONE)
public final class StmWait extends CallCheck {
  private static final String CONCURRENT = "java.util.concurrent.";

  private static final Matcher<ExpressionTree> ALWAYS = anyOf(
      staticMethod().onClass("java.lang.Thread").named("sleep"),
      staticMethod()
          .onClass(CONCURRENT + "locks.LockSupport")
          .namedAnyOf("park", "parkNanos", "parkUntil"),
      instanceMethod().onDescendantOf(CONCURRENT + "TimeUnit").named("sleep"),
      instanceMethod().onDescendantOf("java.lang.Thread").named("join"),
      instanceMethod().onDescendantOf("java.lang.Process").named("waitFor"),
      instanceMethod().anyClass().named("wait").withNoParameters(),
      instanceMethod().anyClass().named("wait").withParameters("long"),
      instanceMethod()
          .onDescendantOfAny(
              CONCURRENT + "CountDownLatch",
              CONCURRENT + "CyclicBarrier",
              CONCURRENT + "Exchanger",
              CONCURRENT + "ExecutorService",
              CONCURRENT + "Phaser",
              CONCURRENT + "Semaphore",
              CONCURRENT + "locks.Condition")
          .withNameMatching(
              Pattern.compile("(await|acquire|arriveAndAwait).*|exchange|invoke(All|Any)")));

  private static final Matcher<ExpressionTree> ON_A_FUTURE =
      instanceMethod().onDescendantOf(CONCURRENT + "Future").namedAnyOf("get", "join");

  private static final Matcher<ExpressionTree> IS_DONE =
      instanceMethod().onDescendantOf(CONCURRENT + "Future").named("isDone");

  private static final Matcher<ExpressionTree> ON_A_QUEUE = instanceMethod()
      .onDescendantOf(CONCURRENT + "BlockingQueue")
      .namedAnyOf("take", "takeFirst", "takeLast", "transfer");

  @Override
  boolean isMistake(ExpressionTree call, BlockCode code) {
    VisitorState state = code.state();
    boolean waits = ALWAYS.matches(call, state)
        || (ON_A_FUTURE.matches(call, state) && code.calls(IS_DONE).findAny().isEmpty())
        || (ON_A_QUEUE.matches(call, state) && Jdk.isOrdinary(Syntax.receiver(call), state));
    return waits && code.repeats();
  }
}
