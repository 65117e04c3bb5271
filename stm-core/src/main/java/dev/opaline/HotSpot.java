package dev.opaline;

import dev.opaline.monitor.HotSpots;

/**
 * A ref or a collection that transactions have conflicted over. Its {@code toString} also says who
 * lost to whom, by {@linkplain Atomic#named name} or else by source line:
 *
 * <pre>
 * stock: 412 conflicts; checkout lost to restock (398), Shop.java:57 lost to checkout (13), ...
 * </pre>
 *
 * <p>A ref's writers are traced only for a while after each conflict. A winner that was not traced
 * is called "another".
 */
public sealed interface HotSpot permits HotSpots.Spot {
  /** Returns the name of the ref or collection, or one made up as in the ref's own string. */
  String ref();

  /** Returns the number of attempts lost over it. With over 64 hot spots, it is a lower bound. */
  long conflicts();
}
