package dev.opaline.collections;

import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A transactional hash set. It has the costs and conflicts of a {@link TxnMap} whose keys are its
 * elements, so an element must never change once the set has seen it.
 *
 * <pre>{@code
 * TxnSet<String> taken = TxnSet.create(stm);
 * boolean mine = stm.compute(tx -> taken.add(tx, "seat 14"));
 * }</pre>
 *
 * @param <E> the type of the elements, which are never null
 */
public final class TxnSet<E> {
  private final SlotMap<E, Boolean> map;

  private TxnSet(Home home) {
    map = SlotMap.hashed(home);
  }

  /** Makes an empty set, which may be done inside a block. */
  public static <E> TxnSet<E> create(Stm stm) {
    return create(stm, Home.nameFor(TxnSet.class));
  }

  /** Makes a named, empty set. */
  public static <E> TxnSet<E> create(Stm stm, String name) {
    return new TxnSet<>(new Home(stm, name));
  }

  /** Tells whether the element is present. */
  public boolean contains(Txn tx, E element) {
    return map.containsKey(tx, element);
  }

  /** Adds the element, and tells whether it was absent. */
  public boolean add(Txn tx, E element) {
    return map.putIfAbsent(tx, element, true) == null;
  }

  /** Removes the element, and tells whether it was present. */
  public boolean remove(Txn tx, E element) {
    return map.remove(tx, element) != null;
  }

  /** Counts the elements in constant time. This conflicts with every update. */
  public int size(Txn tx) {
    return map.size(tx);
  }

  /** Tells whether there are no elements. This costs and conflicts as {@link #size} does. */
  public boolean isEmpty(Txn tx) {
    return map.isEmpty(tx);
  }

  /** Removes every element. This takes linear time and conflicts with every update. */
  public void clear(Txn tx) {
    map.clear(tx);
  }

  /** Returns an unmodifiable copy. This takes linear time and conflicts with every update. */
  public List<E> elements(Txn tx) {
    return map.entries(tx).stream().map(Map.Entry::getKey).toList();
  }

  /** Returns a {@linkplain dev.opaline.collections view} whose calls need no {@link Txn}. */
  public Set<E> asSet() {
    return new KeySetView<E, Boolean>(map) {
      @Override
      public boolean add(E element) {
        return calls.compute(tx -> TxnSet.this.add(tx, element));
      }
    };
  }

  /** Shows the name and some elements, as {@linkplain dev.opaline.collections a glimpse}. */
  @Override
  public String toString() {
    return map.print("[]", Present::key);
  }
}
