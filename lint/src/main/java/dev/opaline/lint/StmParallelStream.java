package dev.opaline.lint;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.instanceMethod;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.util.TreePath;

/** Warns of a parallel stream in a block. */
@BugPattern(
    summary = "A parallel stream runs on other threads, which are outside this transaction. Use a"
        + " sequential stream, or return the data from the block and process it afterwards.",
    severity = WARNING,
    linkType = NONE)
public final class StmParallelStream extends CallCheck {
  private static final Matcher<ExpressionTree> GOES_PARALLEL = anyOf(
      instanceMethod().onDescendantOf("java.util.Collection").named("parallelStream"),
      instanceMethod().onDescendantOf("java.util.stream.BaseStream").named("parallel"));

  private static final Matcher<ExpressionTree> GOES_SEQUENTIAL =
      instanceMethod().onDescendantOf("java.util.stream.BaseStream").named("sequential");

  @Override
  boolean isMistake(ExpressionTree call, BlockCode code) {
    VisitorState state = code.state();
    if (!GOES_PARALLEL.matches(call, state)) {
      return false;
    }
    TreePath end = Syntax.endOfChain(state.getPath());
    boolean sharesTxn = false;
    for (ExpressionTree step = (ExpressionTree) end.getLeaf();
        step != null && !step.equals(call);
        step = Syntax.receiver(step)) {
      if (GOES_SEQUENTIAL.matches(step, state)) {
        return false;
      }
      sharesTxn |= Jdk.STREAM_METHOD.matches(step, state)
          && Syntax.arguments(step).stream()
              .anyMatch(function ->
                  function instanceof LambdaExpressionTree && Api.mentionsTxn(function, state));
    }
    boolean runsLater =
        Jdk.IS_STREAM.matches(end.getLeaf(), state) && Syntax.returnedFrom(end) != null;
    // Not even an irrevocable block can share its Txn with a pool.
    return sharesTxn || (!runsLater && code.repeats());
  }
}
