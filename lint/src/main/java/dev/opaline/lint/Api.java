package dev.opaline.lint;

import static com.google.errorprone.matchers.Matchers.anyOf;
import static com.google.errorprone.matchers.Matchers.instanceMethod;
import static com.google.errorprone.matchers.Matchers.isSameType;

import com.google.errorprone.VisitorState;
import com.google.errorprone.matchers.Matcher;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.Tree;
import javax.lang.model.element.VariableElement;

/** Opaline's API, by name, since the plug-in does not load it. */
final class Api {
  private static final String ATOMIC = "dev.opaline.Atomic";
  private static final String TXN = "dev.opaline.Txn";

  static final Matcher<Tree> IS_STM = isSameType("dev.opaline.Stm");
  static final Matcher<Tree> IS_TXN = isSameType(TXN);

  static final Matcher<ExpressionTree> RUNS_BLOCK = instanceMethod()
      .onDescendantOf(ATOMIC)
      .namedAnyOf("atomic", "compute", "read", "snapshot", "privatize", "privatizeAndGet");

  static final Matcher<ExpressionTree> ONCE_ONLY =
      instanceMethod().onDescendantOf(ATOMIC).namedAnyOf("irrevocable", "snapshot");

  static final Matcher<ExpressionTree> IRREVOCABLE =
      instanceMethod().onDescendantOf(ATOMIC).named("irrevocable");

  static final Matcher<ExpressionTree> ANY_OF_ATOMIC = instanceMethod().onDescendantOf(ATOMIC);

  static final Matcher<ExpressionTree> OR_ELSE =
      instanceMethod().onExactClass(TXN).named("orElse");

  static final Matcher<ExpressionTree> AFTER_ABORT =
      instanceMethod().onExactClass(TXN).named("afterAbort");

  static final Matcher<ExpressionTree> HOOK =
      anyOf(AFTER_ABORT, instanceMethod().onExactClass(TXN).named("afterCommit"));

  /** A block that calls one of these takes another resource along in its commit or its abort. */
  static final Matcher<ExpressionTree> ENLISTS =
      anyOf(AFTER_ABORT, instanceMethod().onExactClass(TXN).named("commitWith"));

  static final Matcher<ExpressionTree> GET_OBJECT = instanceMethod()
      .onDescendantOfAny("dev.opaline.Ref", "dev.opaline.RefArray")
      .named("get");

  static final Matcher<ExpressionTree> SET_OBJECT = instanceMethod()
      .onDescendantOfAny("dev.opaline.Ref", "dev.opaline.RefArray")
      .named("set");

  /** Any method of a ref, an array of refs or a collection. */
  static final Matcher<ExpressionTree> ACCESS = anyOf(
      instanceMethod().onDescendantOf("dev.opaline.Shared"),
      instanceMethod()
          .onClass((type, state) -> Jdk.nameOf(type).startsWith("dev.opaline.collections.Txn")));

  /** The function that these take is part of a transaction: the caller's, or else its own. */
  static final Matcher<ExpressionTree> APPLIES_FUNCTION = anyOf(
      instanceMethod().onDescendantOf("dev.opaline.Shared").named("update"),
      instanceMethod()
          .onDescendantOf("dev.opaline.collections.TxnMap")
          .namedAnyOf("compute", "computeIfAbsent", "computeIfPresent", "merge", "replaceAll"));

  private Api() {}

  static boolean mentionsTxn(Tree tree, VisitorState state) {
    return Syntax.within(tree, IdentifierTree.class).anyMatch(name -> isTxnVariable(name, state));
  }

  static boolean isTxnVariable(Tree tree, VisitorState state) {
    return Syntax.element(tree) instanceof VariableElement && IS_TXN.matches(tree, state);
  }
}
