package dev.opaline.collections;

import dev.opaline.Ref;
import dev.opaline.Txn;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets an iterator give its first entries at once, and copy the rest later as they were then.
 *
 * <p>The iterator opens a <em>page</em>, in the transaction that reads its first entries. Every
 * update reads which page is the latest, so it comes wholly before that moment or after. If after,
 * it notes on the page what its key held, unless something is noted already. So the first note of a
 * key, on this page or a later one, is its state at that moment. That holds even if the note's
 * attempt was rolled back: it saw a consistent state, in which no change had yet been noted.
 *
 * <p>Most iterators either finish or are dropped, and nothing says when the latter happens. So the
 * pages form a <em>volume</em> that only iterators hold strongly. One that outgrows the map is
 * closed with a copy of the entries, which its notes have paid for.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
final class Journal<K, V> {
  /** A volume may have this many more notes and pages than the map has entries. */
  private static final int SLACK = 1024;

  private record Page<K, V>(
      long number,
      ConcurrentMap<K, Optional<Present<K, V>>> notes,
      @Nullable Page<K, V> previous) {}

  private final Slots<K, V> slots;
  private final Ref<@Nullable WeakReference<Volume>> current;

  Journal(Slots<K, V> slots) {
    this.slots = slots;
    current = slots.home.nullableRef(null);
  }

  void beforeChange(Txn tx, Slot<K, V> slot, Object old) {
    Volume volume = volumeInUse(tx);
    if (volume != null) {
      volume.note(tx, slot.key, Optional.ofNullable(slot.entryIn(old)));
    }
  }

  /**
   * Returns the means to list, once, the entries that a map has in this transaction, which must
   * change none.
   *
   * @param shown entries to leave out
   */
  Supplier<List<Present<K, V>>> open(Txn tx, SlotMap<K, V> map, List<Present<K, V>> shown) {
    Volume inUse = volumeInUse(tx);
    Volume volume = inUse == null ? new Volume() : inUse;
    if (inUse == null) {
      current.set(tx, new WeakReference<>(volume));
    }
    Page<K, V> previous = volume.latest.get(tx);
    long number = previous == null ? 1 : previous.number + 1;
    volume.latest.set(tx, new Page<>(number, slots.index.newTable(), previous));
    volume.size.incrementAndGet();
    return () -> {
      List<Present<K, V>> rest =
          slots.home.calls.snapshot(t -> volume.rewind(t, number, map, shown));
      volume.finished.incrementAndGet();
      return rest;
    };
  }

  private @Nullable Volume volumeInUse(Txn tx) {
    WeakReference<Volume> reference = current.get(tx);
    Volume volume = reference == null ? null : reference.get();
    return volume != null && volume.staysOpen(tx) ? volume : null;
  }

  private final class Volume {
    final Ref<@Nullable Page<K, V>> latest = slots.home.nullableRef(null);

    /** The whole map as it was when the notes ended, if they have. */
    final Ref<@Nullable List<Present<K, V>>> closing = slots.home.nullableRef(null);

    final AtomicLong size = new AtomicLong();
    final AtomicLong finished = new AtomicLong();

    void note(Txn tx, K key, Optional<Present<K, V>> entry) {
      if (latest.get(tx).notes.putIfAbsent(key, entry) == null) {
        size.incrementAndGet();
      }
    }

    boolean staysOpen(Txn tx) {
      if (latest.get(tx).number == finished.get()) {
        return false;
      }
      if (size.get() <= SLACK || size.get() <= SLACK + slots.tally.roughSize()) {
        return true;
      }
      closing.set(tx, slots.first(tx, Part.whole(), Integer.MAX_VALUE));
      current.set(tx, null);
      return false;
    }

    List<Present<K, V>> rewind(Txn tx, long number, SlotMap<K, V> map, List<Present<K, V>> shown) {
      List<Present<K, V>> closed = closing.get(tx);
      List<Present<K, V>> later = closed == null ? map.first(tx, Integer.MAX_VALUE) : closed;
      ConcurrentMap<K, Optional<Present<K, V>>> then = slots.index.newTable();
      for (var page = latest.get(tx); page != null && page.number >= number; page = page.previous) {
        then.putAll(page.notes);
      }
      shown.forEach(entry -> then.put(entry.key(), Optional.empty()));
      return map.arrange(Stream.concat(
          later.stream().filter(entry -> !then.containsKey(entry.key())),
          then.values().stream().flatMap(Optional::stream)));
    }
  }
}
