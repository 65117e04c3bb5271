package dev.opaline.lint;

import static com.google.errorprone.BugPattern.LinkType.NONE;
import static com.google.errorprone.BugPattern.SeverityLevel.WARNING;
import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.isSameType;

import com.google.errorprone.BugPattern;
import com.google.errorprone.VisitorState;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.matchers.Description;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.UnionTypeTree;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;

/** Warns of a {@code catch} in a block that takes the error of an abort and does not throw. */
@BugPattern(
    summary = "This also catches the Error that abandons an attempt on a conflict or a retry, so"
        + " the block runs on after its attempt is over. Catch Exception, or rethrow.",
    severity = WARNING,
    linkType = NONE)
public final class StmSwallowedAbort extends BugChecker implements BugChecker.TryTreeMatcher {
  private static final Matcher<Tree> COVERS_ABORT =
      anyOf(isSameType("java.lang.Throwable"), isSameType("java.lang.Error"));

  private static final Pattern THROWS = Pattern.compile("(?i).*(throw|propagate|sneak).*|retry");

  @Override
  public Description matchTry(TryTree tree, VisitorState state) {
    return tree.getCatches().stream()
        .filter(clause -> catchesAbort(clause, state))
        .findFirst()
        .filter(clause -> Syntax.within(clause.getBlock()).noneMatch(StmSwallowedAbort::mayThrow))
        .filter(clause -> mayAbort(tree.getBlock(), state))
        .filter(clause ->
            BlockCode.at(state).filter(code -> code.runs() != Runs.ONCE).isPresent())
        .map(this::describeMatch)
        .orElse(Description.NO_MATCH);
  }

  private static boolean catchesAbort(CatchTree clause, VisitorState state) {
    Tree type = clause.getParameter().getType();
    List<? extends Tree> types =
        type instanceof UnionTypeTree union ? union.getTypeAlternatives() : List.of(type);
    return types.stream().anyMatch(alternative -> COVERS_ABORT.matches(alternative, state));
  }

  private static boolean mayThrow(Tree tree) {
    Element method = tree instanceof MethodInvocationTree ? Syntax.element(tree) : null;
    return tree instanceof ThrowTree
        || (method != null && THROWS.matcher(method.getSimpleName()).matches());
  }

  private static boolean mayAbort(Tree body, VisitorState state) {
    return Api.mentionsTxn(body, state)
        || Syntax.within(body, MethodInvocationTree.class)
            .anyMatch(call -> anyOf(Api.ACCESS, Api.RUNS_BLOCK).matches(call, state));
  }
}
