package dev.opaline.lint;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.instanceMethod;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Warns of a change to ordinary memory from outside, in a block that may run more than once. */
@BugPattern(
    summary = "This block may run more than once, and a rollback undoes only writes to refs. Keep"
        + " this state in a ref as an immutable value, return it from stm.compute, or change it in"
        + " tx.afterCommit(() -> ...).",
    severity = WARNING,
    linkType = NONE)
public final class StmCapturedWrite extends CallCheck
    implements BugChecker.AssignmentTreeMatcher,
        BugChecker.CompoundAssignmentTreeMatcher,
        BugChecker.UnaryTreeMatcher {
  /** Leaves out {@code putIfAbsent} and {@code computeIfAbsent}, which fill caches harmlessly. */
  private static final Matcher<ExpressionTree> MUTATOR = anyOf(
      instanceMethod()
          .onDescendantOfAny("java.util.Collection", "java.util.Map")
          .withNameMatching(Pattern.compile("(add|offer|poll|remove|replace|retain).*"
              + "|put(All|First|Last)?|push|pop|set|sort|clear|merge|compute(IfPresent)?")),
      instanceMethod()
          .onDescendantOfAny("java.lang.StringBuilder", "java.lang.StringBuffer")
          .withNameMatching(Pattern.compile("(append|delete|set).*|insert|replace|reverse")),
      instanceMethod().onDescendantOf("java.util.concurrent.CountDownLatch").named("countDown"),
      instanceMethod()
          .onClass((type, state) -> Jdk.nameOf(type).startsWith("java.util.concurrent.atomic."))
          .withNameMatching(
              Pattern.compile(
                  "(set|add|increment|decrement|accumulate|update|getAnd|compareAnd).*|lazySet|reset")));

  private static final Matcher<ExpressionTree> EMPTIES =
      instanceMethod().anyClass().namedAnyOf("clear", "setLength");

  @Override
  boolean isMistake(ExpressionTree call, BlockCode code) {
    VisitorState state = code.state();
    return MUTATOR.matches(call, state)
        && Syntax.arguments(call).stream().noneMatch(value -> Api.IS_TXN.matches(value, state))
        && new Captures(code).include(Syntax.receiver(call))
        && Jdk.isOrdinary(Syntax.receiver(call), state)
        && !isScratch(Syntax.receiver(call), code)
        && isRepeated(code);
  }

  /**
   * Each attempt starts afresh with a buffer that the block empties first and then goes on to use.
   */
  private static boolean isScratch(@Nullable ExpressionTree buffer, BlockCode code) {
    if (buffer == null || !(Syntax.element(buffer) instanceof VariableElement variable)) {
      return false;
    }
    List<Tree> uses = Syntax.within(code.root())
        .filter(tree -> tree instanceof ExpressionTree && variable.equals(Syntax.element(tree)))
        .toList();
    return uses.size() > 1
        && code.calls(EMPTIES).anyMatch(call -> uses.get(0).equals(Syntax.receiver(call)));
  }

  @Override
  public Description matchAssignment(AssignmentTree tree, VisitorState state) {
    // What becomes of a Txn is for StmTxnEscape to judge.
    return Api.IS_TXN.matches(tree, state)
        ? Description.NO_MATCH
        : check(tree.getVariable(), state);
  }

  @Override
  public Description matchCompoundAssignment(CompoundAssignmentTree tree, VisitorState state) {
    return check(tree.getVariable(), state);
  }

  @Override
  public Description matchUnary(UnaryTree tree, VisitorState state) {
    return switch (tree.getKind()) {
      case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT ->
        check(tree.getExpression(), state);
      default -> Description.NO_MATCH;
    };
  }

  private Description check(ExpressionTree target, VisitorState state) {
    return BlockCode.at(state)
        .filter(code -> new Captures(code).includeTarget(target) && isRepeated(code))
        .map(code -> describeMatch(code.place()))
        .orElse(Description.NO_MATCH);
  }

  private static boolean isRepeated(BlockCode code) {
    return code.repeats() && !code.isUndoneOnAbort();
  }
}
