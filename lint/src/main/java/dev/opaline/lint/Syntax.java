package dev.opaline.lint;

import static com.google.errorprone.util.ASTHelpers.getReceiver;
import static com.google.errorprone.util.ASTHelpers.getSymbol;
import static com.google.errorprone.util.ASTHelpers.isConsideredFinal;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Questions about Java source that have nothing to do with transactions. */
final class Syntax {
  private Syntax() {}

  /** Returns a tree and all that is in it, in the order of the source. */
  static Stream<Tree> within(Tree root) {
    Stream.Builder<Tree> found = Stream.builder();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree != null) {
          found.add(tree);
        }
        return super.scan(tree, null);
      }
    }.scan(root, null);
    return found.build();
  }

  static <T extends Tree> Stream<T> within(Tree root, Class<T> kind) {
    return within(root).filter(kind::isInstance).map(kind::cast);
  }

  /** Returns the declaration that a tree names or makes. */
  static @Nullable Element element(Tree tree) {
    return getSymbol(tree);
  }

  static boolean declares(Tree scope, Element variable) {
    return within(scope, VariableTree.class).anyMatch(tree -> variable.equals(element(tree)));
  }

  static boolean isField(Tree tree) {
    return element(tree) instanceof VariableElement variable
        && variable.getKind() == ElementKind.FIELD;
  }

  static boolean isStatic(Element element) {
    return element.getModifiers().contains(Modifier.STATIC);
  }

  static boolean isNeverReassigned(ExpressionTree variable) {
    return isConsideredFinal(getSymbol(variable));
  }

  /** Strips parentheses and casts. */
  static ExpressionTree bare(ExpressionTree tree) {
    if (tree instanceof ParenthesizedTree parentheses) {
      return bare(parentheses.getExpression());
    }
    return tree instanceof TypeCastTree cast ? bare(cast.getExpression()) : tree;
  }

  /** The opposite of {@link #bare}: takes in the parentheses and casts around an expression. */
  static TreePath whole(TreePath path) {
    Tree parent = path.getParentPath().getLeaf();
    return parent instanceof ParenthesizedTree || parent instanceof TypeCastTree
        ? whole(path.getParentPath())
        : path;
  }

  /** Returns the call or {@code new} that has this expression as an argument. */
  static @Nullable TreePath callTaking(TreePath argument) {
    TreePath whole = whole(argument);
    TreePath parent = whole.getParentPath();
    return arguments(parent.getLeaf()).contains(whole.getLeaf()) ? parent : null;
  }

  static List<? extends ExpressionTree> arguments(Tree call) {
    if (call instanceof MethodInvocationTree invocation) {
      return invocation.getArguments();
    }
    return call instanceof NewClassTree creation ? creation.getArguments() : List.of();
  }

  /** Returns what a call or method reference is made on, unless that is left unsaid. */
  static @Nullable ExpressionTree receiver(ExpressionTree call) {
    return call instanceof NewClassTree ? null : getReceiver(call);
  }

  /** From {@code a.b()} in {@code a.b().c().d()}, returns the call of {@code d}. */
  static TreePath endOfChain(TreePath call) {
    TreePath parent = call.getParentPath();
    return parent.getLeaf() instanceof MemberSelectTree
            && parent.getParentPath().getLeaf() instanceof MethodInvocationTree next
            && next.getMethodSelect().equals(parent.getLeaf())
        ? endOfChain(parent.getParentPath())
        : call;
  }

  /** Returns the lambda that has this expression as its result. */
  static @Nullable TreePath returnedFrom(TreePath expression) {
    TreePath path = whole(expression).getParentPath();
    if (path.getLeaf() instanceof ReturnTree) {
      while (!(path.getLeaf() instanceof LambdaExpressionTree
          || path.getLeaf() instanceof MethodTree)) {
        path = path.getParentPath();
      }
    }
    return path.getLeaf() instanceof LambdaExpressionTree ? path : null;
  }

  /** Returns the one value that a variable is ever given, if this file shows it. */
  static @Nullable ExpressionTree soleValue(ExpressionTree name, VisitorState state) {
    if (!(element(name) instanceof VariableElement variable)
        || !(isNeverReassigned(name) || variable.getModifiers().contains(Modifier.PRIVATE))) {
      return null;
    }
    List<ExpressionTree> values = within(state.getPath().getCompilationUnit())
        .<ExpressionTree>mapMulti((tree, found) -> {
          if (tree instanceof VariableTree declaration && variable.equals(element(tree))) {
            Stream.ofNullable(declaration.getInitializer()).forEach(found);
          } else if (tree instanceof AssignmentTree assignment
              && variable.equals(element(assignment.getVariable()))) {
            found.accept(assignment.getExpression());
          }
        })
        .toList();
    return values.size() == 1 ? bare(values.get(0)) : null;
  }
}
