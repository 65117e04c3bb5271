package dev.opaline.collections;

import java.util.Collection;
import java.util.Set;
import java.util.Spliterator;
import org.jspecify.annotations.Nullable;

/** A map's keys or entries, which are distinct and can be found without a scan. */
abstract class SetView<K, V, E> extends MapPartView<K, V, E> implements Set<E> {
  SetView(SlotMap<K, V> map) {
    super(map);
  }

  @Override
  int characteristics() {
    return super.characteristics() | Spliterator.DISTINCT;
  }

  @Override
  public final boolean removeAll(Collection<?> elements) {
    return calls.compute(tx -> {
      boolean changed = false;
      for (Object element : elements) {
        changed |= element != null && remove(element);
      }
      return changed;
    });
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Set<?> set && calls.read(tx -> hasSameElements(set)));
  }

  @Override
  public final int hashCode() {
    return snapshot().stream().mapToInt(Object::hashCode).sum();
  }

  private boolean hasSameElements(Set<?> other) {
    try {
      return size() == other.size() && containsAll(other);
    } catch (ClassCastException | NullPointerException alien) {
      return false;
    }
  }
}
