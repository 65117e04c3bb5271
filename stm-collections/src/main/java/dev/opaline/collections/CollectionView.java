package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Atomic;
import dev.opaline.Txn;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the JDK views share: each call is one transaction, and each traversal is of one snapshot.
 *
 * @param <M> a member, which says enough to remove it: for a map's value, that is its entry
 * @param <E> the element that a member shows
 */
abstract class CollectionView<M, E> extends AbstractCollection<E> {
  final Atomic calls;

  private final Home home;

  CollectionView(Home home) {
    this.home = home;
    calls = home.calls;
  }

  abstract List<M> members(Txn tx);

  /** The members as they are now. */
  Spliterator<M> traversal() {
    return calls.read(this::members).spliterator();
  }

  abstract E elementOf(M member);

  /** Removes those of these members that are still present. */
  abstract void discard(Txn tx, List<M> members);

  final boolean isInBlock() {
    return home.isInBlock();
  }

  /** The order of a view that is {@link Spliterator#SORTED}. */
  @Nullable
  Comparator<? super E> order() {
    return null;
  }

  int characteristics() {
    return Spliterator.NONNULL | Spliterator.ORDERED;
  }

  final List<E> snapshot() {
    return calls.read(this::members).stream().map(this::elementOf).toList();
  }

  @Override
  public final Iterator<E> iterator() {
    return iteratorOver(Spliterators.iterator(traversal()));
  }

  final Iterator<E> iteratorOver(Iterator<M> members) {
    return new Iterator<>() {
      private @Nullable M last;

      @Override
      public boolean hasNext() {
        return members.hasNext();
      }

      @Override
      public E next() {
        M member = members.next();
        last = member;
        return elementOf(member);
      }

      @Override
      public void remove() {
        M member = last;
        if (member == null) {
          throw new IllegalStateException("Call next before each remove");
        }
        calls.atomic(tx -> discard(tx, List.of(member)));
        last = null;
      }
    };
  }

  @Override
  public final Spliterator<E> spliterator() {
    Spliterator<M> members = traversal();
    Iterator<E> elements = iteratorOver(Spliterators.iterator(members));
    return new ViewSpliterator<>(
        members.hasCharacteristics(Spliterator.SIZED)
            ? Spliterators.spliterator(elements, members.estimateSize(), characteristics())
            : Spliterators.spliteratorUnknownSize(elements, characteristics()),
        order(),
        this::isInBlock);
  }

  /** Inside a block it is sequential, since a stage such as {@code sorted} splits by itself. */
  @Override
  public final Stream<E> parallelStream() {
    return isInBlock() ? stream() : stream().parallel();
  }

  @Override
  public final Object[] toArray() {
    return snapshot().toArray();
  }

  @Override
  public final <T> T[] toArray(T[] array) {
    return snapshot().toArray(array);
  }

  @Override
  public boolean remove(Object element) {
    return calls.compute(tx -> super.remove(element));
  }

  @Override
  public final boolean containsAll(Collection<?> elements) {
    return calls.read(tx -> super.containsAll(elements));
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return calls.compute(tx -> super.addAll(elements));
  }

  @Override
  public boolean removeAll(Collection<?> elements) {
    return removeIf(elements::contains);
  }

  @Override
  public final boolean retainAll(Collection<?> elements) {
    requireNonNull(elements, "elements");
    return removeIf(element -> !elements.contains(element));
  }

  @Override
  public final boolean removeIf(Predicate<? super E> filter) {
    requireNonNull(filter, "filter");
    return calls.compute(tx -> {
      List<M> matches =
          members(tx).stream().filter(member -> filter.test(elementOf(member))).toList();
      if (matches.isEmpty()) {
        return false;
      }
      discard(tx, matches);
      return true;
    });
  }
}
