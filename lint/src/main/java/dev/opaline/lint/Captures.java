package dev.opaline.lint;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Tells the objects that a block was given, which outlive an attempt, from those that it made. */
record Captures(BlockCode code) {
  /** Tells whether an assignment to this changes something that outlives the attempt. */
  boolean includeTarget(ExpressionTree target) {
    ExpressionTree bare = Syntax.bare(target);
    return (bare instanceof ArrayAccessTree || Syntax.isField(bare)) && include(bare);
  }

  /** Tells whether an object is known to come from outside. Null stands for {@code this}. */
  boolean include(@Nullable ExpressionTree object) {
    if (object == null) {
      return includeThis();
    }
    ExpressionTree tree = Syntax.bare(object);
    if (tree instanceof ArrayAccessTree element) {
      return include(element.getExpression());
    }
    if (Api.GET_OBJECT.matches(tree, code.state())) {
      return includeValueOf(Objects.requireNonNull(Syntax.receiver(tree)));
    }
    if (!(Syntax.element(tree) instanceof VariableElement variable)) {
      return false;
    }
    if (variable.getKind() != ElementKind.FIELD) {
      return tree instanceof IdentifierTree name && includeLocal(name, variable);
    }
    return Syntax.isStatic(variable)
        || include(tree instanceof MemberSelectTree field ? field.getExpression() : null);
  }

  private boolean includeThis() {
    return !(code.root() instanceof MethodTree)
        || code.callers()
            .anyMatch(caller ->
                new Captures(caller).include(Syntax.receiver((ExpressionTree) caller.place())));
  }

  /** What a ref holds is shared, unless the block may just have put a new object there. */
  private boolean includeValueOf(ExpressionTree ref) {
    return include(ref)
        && code.calls(Api.SET_OBJECT)
            .filter(set -> code.state().getEndPosition(set) < code.state().getEndPosition(ref))
            .map(set -> Syntax.element(Objects.requireNonNull(Syntax.receiver(set))))
            .noneMatch(written -> Objects.equals(written, Syntax.element(ref)));
  }

  private boolean includeLocal(IdentifierTree name, VariableElement variable) {
    if (!Syntax.declares(code.root(), variable)) {
      return true;
    }
    if (code.root() instanceof MethodTree helper) {
      for (int i = 0; i < helper.getParameters().size(); i++) {
        if (variable.equals(Syntax.element(helper.getParameters().get(i)))) {
          return Syntax.isNeverReassigned(name) && includeArgument(i);
        }
      }
    }
    ExpressionTree value = Syntax.soleValue(name, code.state());
    return value != null && include(value);
  }

  private boolean includeArgument(int index) {
    return code.callers().anyMatch(caller -> {
      List<? extends ExpressionTree> arguments = Syntax.arguments(caller.place());
      return index < arguments.size() && new Captures(caller).include(arguments.get(index));
    });
  }
}
