package dev.opaline.lint;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.ExpressionTree;
import java.util.HashSet;
import java.util.Set;

/** How often a block may run for one call. */
enum Runs {
  ONCE,
  UNKNOWN,
  REPEATEDLY;

  /** Follows a call such as {@code stm.irrevocable().named("a").atomic(..)} back to its Stm. */
  static Runs of(ExpressionTree call, VisitorState state) {
    Set<ExpressionTree> seen = new HashSet<>();
    ExpressionTree link = call;
    while (link != null && seen.add(link)) {
      link = Syntax.bare(link);
      if (Api.ONCE_ONLY.matches(link, state)) {
        return ONCE;
      } else if (Api.ANY_OF_ATOMIC.matches(link, state)) {
        link = Syntax.receiver(link);
      } else if (Api.IS_STM.matches(link, state)) {
        return REPEATEDLY;
      } else {
        link = Syntax.soleValue(link, state);
      }
    }
    return UNKNOWN;
  }

  /** A block that is nested in another, or has one nested in it, runs as seldom as either. */
  Runs nestedWith(Runs other) {
    return compareTo(other) < 0 ? this : other;
  }
}
