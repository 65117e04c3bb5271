package dev.opaline.checker.history;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The immutable state of a list or queue. A search keeps every state that it meets, so copying each
 * would take quadratic memory. States share an array instead, and the longest may grow it in place.
 * All but {@link #NONE} therefore belong to one thread.
 */
final class Items extends AbstractList<@Nullable Object> implements RandomAccess {
  static final Items NONE = new Items(new ArrayList<>(), 0, 0, List.of().hashCode());

  private final List<@Nullable Object> shared;
  private final int from;
  private final int to;
  private final int hash;

  private Items(List<@Nullable Object> shared, int from, int to, int hash) {
    this.shared = shared;
    this.from = from;
    this.to = to;
    this.hash = hash;
  }

  static Items of(List<?> list) {
    return list instanceof Items items
        ? items
        : new Items(new ArrayList<>(list), 0, list.size(), list.hashCode());
  }

  Items with(@Nullable Object item) {
    int longerHash = 31 * hash + Objects.hashCode(item);
    boolean mustCopy = isEmpty() || (to < shared.size() && !Objects.equals(shared.get(to), item));
    if (mustCopy) {
      List<@Nullable Object> copy = new ArrayList<>(shared.subList(from, to));
      copy.add(item);
      return new Items(copy, 0, copy.size(), longerHash);
    }
    if (to == shared.size()) {
      shared.add(item);
    }
    return new Items(shared, from, to + 1, longerHash);
  }

  Items withoutFirst() {
    return new Items(shared, from + 1, to, shared.subList(from + 1, to).hashCode());
  }

  @Override
  public @Nullable Object get(int index) {
    return shared.get(from + Objects.checkIndex(index, size()));
  }

  @Override
  public int size() {
    return to - from;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof List<?> list && list.size() == size() && super.equals(list);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
