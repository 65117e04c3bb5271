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
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Warns of a {@code Txn} that is stored, returned, or used after its block or off its thread. */
@BugPattern(
    summary = "A Txn is valid only inside its block and on its thread.",
    severity = WARNING,
    linkType = NONE)
public final class StmTxnEscape extends BugChecker implements BugChecker.IdentifierTreeMatcher {
  private static final String STORED =
      "Here it is stored where it outlives the block. Pass it as a parameter instead.";
  private static final String RETURNED =
      "Here it leaves with the block's result. Return the values that you read with it instead.";
  private static final String IN_HOOK = "A hook runs after the block has ended. Read the value into"
      + " a local variable first, or start a new block in the hook.";
  private static final String ON_THREAD = "This code runs on another thread. Read the value into a"
      + " local variable first, or start a new block there.";

  private static final Matcher<ExpressionTree> STORES_LAST_ARGUMENT = anyOf(
      Api.SET_OBJECT,
      instanceMethod()
          .onClass((type, state) -> Jdk.nameOf(type).startsWith("java.util."))
          .namedAnyOf("add", "offer", "push", "put", "set", "getAndSet", "complete"));

  @Override
  public Description matchIdentifier(IdentifierTree tree, VisitorState state) {
    Element txn = Syntax.element(tree);
    if (txn == null || !Api.isTxnVariable(tree, state) || Syntax.isField(tree)) {
      return Description.NO_MATCH;
    }
    // The Txn goes wherever a function that has captured it goes.
    for (TreePath path = state.getPath();
        path != null && !declares(path.getLeaf(), txn);
        path = path.getParentPath()) {
      String route = carriesTxn(path.getLeaf(), tree) ? escape(txn, state.withPath(path)) : null;
      if (route != null) {
        return buildDescription(tree).setMessage(message() + " " + route).build();
      }
    }
    return Description.NO_MATCH;
  }

  private static boolean declares(Tree function, Element txn) {
    return (function instanceof LambdaExpressionTree || function instanceof MethodTree)
        && Syntax.declares(function, txn);
  }

  private static boolean carriesTxn(Tree tree, IdentifierTree txn) {
    return tree.equals(txn)
        || tree instanceof LambdaExpressionTree
        || (tree instanceof MemberReferenceTree method
            && method.getQualifierExpression().equals(txn))
        || (tree instanceof NewClassTree creation
            && creation.getClassBody() != null
            && Syntax.within(creation.getClassBody()).anyMatch(txn::equals));
  }

  /** Says how the expression that the state points at leaves the block, if it does. */
  private static @Nullable String escape(Element txn, VisitorState state) {
    TreePath path = state.getPath();
    TreePath taker = Syntax.callTaking(path);
    if (taker == null) {
      if (isResultOfBlock(path, txn, state)) {
        return RETURNED;
      }
      TreePath parent = Syntax.whole(path).getParentPath();
      return isKeptByAssignment(path, state.withPath(parent)) ? STORED : null;
    }
    ExpressionTree call = (ExpressionTree) taker.getLeaf();
    if (Api.HOOK.matches(call, state)) {
      return IN_HOOK;
    }
    if (Jdk.RUNS_ON_ANOTHER_THREAD.matches(call, state)) {
      return ON_THREAD;
    }
    if (Jdk.STREAM_METHOD.matches(call, state)) {
      TreePath end = Syntax.endOfChain(taker);
      boolean lazy = Jdk.IS_STREAM.matches(end.getLeaf(), state);
      return lazy && isResultOfBlock(end, txn, state) ? RETURNED : null;
    }
    return isKeptByCall(path, state.withPath(taker)) ? STORED : null;
  }

  private static boolean isResultOfBlock(TreePath value, Element txn, VisitorState state) {
    TreePath block = Syntax.returnedFrom(value);
    TreePath call = block == null ? null : Syntax.callTaking(block);
    return block != null
        && call != null
        && Syntax.declares(block.getLeaf(), txn)
        && Api.RUNS_BLOCK.matches((ExpressionTree) call.getLeaf(), state);
  }

  private static boolean isKeptByAssignment(TreePath value, VisitorState state) {
    return state.getPath().getLeaf() instanceof AssignmentTree store
        && Syntax.bare(store.getExpression()).equals(value.getLeaf())
        && BlockCode.at(state)
            .filter(code -> new Captures(code).includeTarget(store.getVariable()))
            .filter(code -> !isCleared(store.getVariable(), code))
            .isPresent();
  }

  /** A field that the block sets to null again only carries the Txn to the methods it calls. */
  private static boolean isCleared(ExpressionTree field, BlockCode code) {
    return Syntax.within(code.root(), AssignmentTree.class)
        .filter(store -> store.getExpression().getKind() == Tree.Kind.NULL_LITERAL)
        .anyMatch(
            store -> Objects.equals(Syntax.element(store.getVariable()), Syntax.element(field)));
  }

  private static boolean isKeptByCall(TreePath value, VisitorState state) {
    ExpressionTree call = (ExpressionTree) state.getPath().getLeaf();
    List<? extends ExpressionTree> arguments = Syntax.arguments(call);
    boolean stores = STORES_LAST_ARGUMENT.matches(call, state)
        && Syntax.bare(arguments.get(arguments.size() - 1)).equals(value.getLeaf());
    return stores
        && BlockCode.at(state)
            .filter(code -> new Captures(code).include(Syntax.receiver(call)))
            .isPresent();
  }
}
