package dev.opaline.lint;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.constructor;
import static com.google.errorprone.matchers.Matchers.instanceMethod;
import static com.google.errorprone.matchers.Matchers.isSubtypeOf;
import static com.google.errorprone.matchers.Matchers.staticMethod;
import static com.google.errorprone.util.ASTHelpers.getType;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** What more than one check knows about the JDK. */
final class Jdk {
  private static final String STREAM = "java.util.stream.BaseStream";
  private static final Pattern ASYNC = Pattern.compile(".*Async");

  static final Matcher<Tree> IS_STREAM = isSubtypeOf(STREAM);
  static final Matcher<ExpressionTree> STREAM_METHOD = instanceMethod().onDescendantOf(STREAM);

  /** These hand a function to another thread, which starts on it at once. */
  static final Matcher<ExpressionTree> STARTS_TASK = anyOf(
      instanceMethod()
          .onDescendantOf("java.util.concurrent.Executor")
          .withNameMatching(Pattern.compile("execute|submit|schedule.*")),
      staticMethod().onClass("java.util.concurrent.CompletableFuture").withNameMatching(ASYNC),
      staticMethod().onClass("java.lang.Thread").named("startVirtualThread"),
      instanceMethod().onDescendantOf("java.lang.Thread.Builder").named("start"));

  static final Matcher<ExpressionTree> RUNS_ON_ANOTHER_THREAD = anyOf(
      STARTS_TASK,
      constructor().forClass("java.lang.Thread"),
      instanceMethod()
          .onDescendantOf("java.util.concurrent.CompletionStage")
          .withNameMatching(ASYNC));

  private static final Matcher<ExpressionTree> APPLIES_FUNCTION = anyOf(
      instanceMethod()
          .onDescendantOfAny("java.lang.Iterable", "java.util.Iterator", "java.util.Map")
          .withNameMatching(Pattern.compile(
              "forEach(Remaining)?|removeIf|replaceAll|sort|merge|compute(IfAbsent|IfPresent)?")),
      instanceMethod().onClass((type, state) -> nameOf(type).startsWith("java.util.Optional")));

  private static final Matcher<ExpressionTree> MAKES_SET =
      staticMethod().onClass("java.util.concurrent.ConcurrentHashMap").named("newKeySet");

  private Jdk() {}

  /** Tells whether a call is done with the function that it takes by the end of its expression. */
  static boolean appliesFunctionAtOnce(TreePath path, VisitorState state) {
    ExpressionTree call = (ExpressionTree) path.getLeaf();
    return STREAM_METHOD.matches(call, state)
        ? !IS_STREAM.matches(Syntax.endOfChain(path).getLeaf(), state)
        : APPLIES_FUNCTION.matches(call, state);
  }

  /**
   * Tells whether an object is of one of the JDK's own classes. A {@code Map} or a {@code Queue} of
   * unknown origin may be the view of a transactional one. No view is a {@code List}.
   */
  static boolean isOrdinary(@Nullable ExpressionTree object, VisitorState state) {
    if (object == null) {
      return false;
    }
    ExpressionTree value = Syntax.soleValue(Syntax.bare(object), state);
    if (value != null && MAKES_SET.matches(value, state)) {
      return true;
    }
    TypeMirror type = getType(value instanceof NewClassTree ? value : object);
    String name = nameOf(type);
    return name.equals("java.util.List")
        || (name.startsWith("java.")
            && !name.startsWith("java.util.Abstract")
            && type instanceof DeclaredType declared
            && declared.asElement().getKind() == ElementKind.CLASS);
  }

  static String nameOf(@Nullable TypeMirror type) {
    return type instanceof DeclaredType declared ? declared.asElement().toString() : "";
  }
}
