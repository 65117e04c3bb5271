package dev.opaline.lint;

import static com.google.errorprone.util.ASTHelpers.getStartPosition;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;

/**
 * A place in the source that runs inside a transaction.
 *
 * <p>That is a place in a block, or in a helper: a method or lambda that takes a {@code Txn}. A
 * lambda in either belongs to it only if it is known to run there and then, as that of a
 * {@code forEach} does and that of a hook does not.
 *
 * @param state points at the place
 * @param root the outermost block or helper around it
 * @param lexically how often it runs by the blocks around it, which leaves out a helper's callers
 * @param depth how many calls of helpers have been followed back to get here
 */
record BlockCode(VisitorState state, Tree root, Runs lexically, int depth) {
  /** Bounds the search for a helper's callers, which may call each other. */
  private static final int MOST_CALLS = 3;

  static Optional<BlockCode> at(VisitorState state) {
    return at(state, 0);
  }

  private static Optional<BlockCode> at(VisitorState state, int depth) {
    Tree root = null;
    Runs runs = Runs.REPEATEDLY;
    for (TreePath path = state.getPath(); path != null; path = path.getParentPath()) {
      Tree tree = path.getLeaf();
      if (!isBoundary(tree, state)) {
        continue;
      }
      TreePath call = Syntax.callTaking(path);
      if (call != null && startsTransaction((ExpressionTree) call.getLeaf(), state)) {
        root = tree;
        runs = runs.nestedWith(runsOf((ExpressionTree) call.getLeaf(), state));
      } else if (call == null || !staysInTransaction(call, state)) {
        if (parameters(tree).stream().anyMatch(parameter -> Api.IS_TXN.matches(parameter, state))) {
          root = tree;
          runs = tree instanceof MethodTree ? runs : runs.nestedWith(Runs.UNKNOWN);
        }
        break;
      }
    }
    return root == null ? Optional.empty() : Optional.of(new BlockCode(state, root, runs, depth));
  }

  /** Only the call that a method reference stands for is put off, and not its receiver. */
  private static boolean isBoundary(Tree tree, VisitorState state) {
    return tree instanceof LambdaExpressionTree
        || tree instanceof MethodTree
        || tree instanceof ClassTree
        || (tree instanceof MemberReferenceTree && tree.equals(state.getPath().getLeaf()));
  }

  private static boolean startsTransaction(ExpressionTree call, VisitorState state) {
    return Api.RUNS_BLOCK.matches(call, state)
        || (Api.APPLIES_FUNCTION.matches(call, state)
            && !Api.IS_TXN.matches(Syntax.arguments(call).get(0), state));
  }

  private static Runs runsOf(ExpressionTree call, VisitorState state) {
    return Api.RUNS_BLOCK.matches(call, state) ? Runs.of(call, state) : Runs.REPEATEDLY;
  }

  private static boolean staysInTransaction(TreePath path, VisitorState state) {
    ExpressionTree call = (ExpressionTree) path.getLeaf();
    return Api.OR_ELSE.matches(call, state)
        || Api.APPLIES_FUNCTION.matches(call, state)
        || Jdk.appliesFunctionAtOnce(path, state);
  }

  private static List<? extends VariableTree> parameters(Tree function) {
    if (function instanceof LambdaExpressionTree lambda) {
      return lambda.getParameters();
    }
    return function instanceof MethodTree method ? method.getParameters() : List.of();
  }

  Tree place() {
    return state.getPath().getLeaf();
  }

  boolean repeats() {
    return runs() == Runs.REPEATEDLY;
  }

  /** A helper runs as its callers in this file do, if there are some and they agree. */
  Runs runs() {
    // A nested irrevocable block makes the rest of the transaction irrevocable too.
    if (calls(Api.IRREVOCABLE)
        .anyMatch(call -> getStartPosition(call) < getStartPosition(place()))) {
      return Runs.ONCE;
    }
    if (!(root instanceof MethodTree)) {
      return lexically;
    }
    List<Runs> all = callers().map(BlockCode::runs).distinct().toList();
    return lexically.nestedWith(all.size() == 1 ? all.get(0) : Runs.UNKNOWN);
  }

  /** Returns the places in other block code of this file that call this helper. */
  Stream<BlockCode> callers() {
    if (depth == MOST_CALLS) {
      return Stream.empty();
    }
    Element helper = Syntax.element(root);
    TreePath file = new TreePath(state.getPath().getCompilationUnit());
    return Syntax.within(file.getLeaf())
        .filter(tree -> tree instanceof MethodInvocationTree || tree instanceof MemberReferenceTree)
        .filter(call -> Objects.equals(helper, Syntax.element(call)))
        .flatMap(call -> at(state.withPath(TreePath.getPath(file, call)), depth + 1).stream())
        .filter(caller -> !caller.root.equals(root));
  }

  /** Returns the calls of some kind anywhere in the block. */
  Stream<MethodInvocationTree> calls(Matcher<ExpressionTree> kind) {
    return Syntax.within(root, MethodInvocationTree.class)
        .filter(call -> kind.matches(call, state));
  }

  /** Tells whether an abort hook uses a variable that this place does, presumably to undo it. */
  boolean isUndoneOnAbort() {
    List<Element> used = variablesIn(place()).toList();
    return calls(Api.AFTER_ABORT).flatMap(this::variablesIn).anyMatch(used::contains);
  }

  /** Leaves out the Txn and the likes of {@code System.out}, which tie nothing together. */
  private Stream<Element> variablesIn(Tree code) {
    return Syntax.within(code)
        .filter(tree -> !Api.IS_TXN.matches(tree, state))
        .flatMap(tree -> Stream.ofNullable(Syntax.element(tree)))
        .filter(element -> element instanceof VariableElement)
        .filter(variable -> !variable.getSimpleName().contentEquals("this"))
        .filter(
            variable -> !"java.lang.System".equals(String.valueOf(variable.getEnclosingElement())));
  }
}
