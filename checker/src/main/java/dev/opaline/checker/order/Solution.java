package dev.opaline.checker.order;

import java.util.List;

/** The answer to a {@link Problem}. */
public sealed interface Solution {
  /** A node in its place, and whether those after it see its writes. */
  record Step(Node node, boolean visible) {}

  /** A legal order. */
  record Order(List<Step> steps) implements Solution {}

  /**
   * There is no legal order.
   *
   * @param suspects nodes at or near the cause
   */
  record Impossible(Problem problem, List<Node> suspects) implements Solution {}
}
