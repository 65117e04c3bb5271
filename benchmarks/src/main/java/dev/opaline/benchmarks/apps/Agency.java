package dev.opaline.benchmarks.apps;

import static java.util.Objects.requireNonNull;

import dev.opaline.benchmarks.peer.Peer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A travel agency, in the manner of the vacation program of Minh, Chung, Kozyrakis and Olukotun,
 * "STAMP". Cars, flights, rooms and customers each lie in a tree.
 */
public final class Agency<T, N, R> {
  private static final int ROWS = 1 << 12;
  private static final int QUERIES = 4;
  private static final int KINDS = 3;
  private static final int CAPACITY = 10;

  private record Offer<N>(N free, N price) {}

  private record Booking<N>(Offer<N> offer, @Nullable Booking<N> earlier) {}

  private final Peer<T, N, R> peer;
  private final List<Treap<T, R, Offer<N>>> tables;

  /** Each customer's latest booking. */
  private final Treap<T, R, R> customers;

  public Agency(Peer<T, N, R> peer) {
    this.peer = peer;
    customers = new Treap<>(peer);
    tables = IntStream.range(0, KINDS)
        .mapToObj(kind -> new Treap<T, R, Offer<N>>(peer))
        .toList();
    tables.forEach(table -> IntStream.range(0, ROWS)
        .forEach(row -> peer.update(tx -> {
          table.insert(tx, row, new Offer<>(peer.number(CAPACITY), peer.number(row % 500)));
          return 0;
        })));
  }

  /** Of twenty clients, one leaves, one changes some prices, and the rest book. */
  public long serve(SplittableRandom random) {
    int customer = random.nextInt(ROWS);
    int[] queries = new int[QUERIES];
    for (int i = 0; i < QUERIES; i++) {
      queries[i] = random.nextInt(KINDS * ROWS);
    }
    return switch (random.nextInt(20)) {
      case 0 -> peer.update(tx -> dismiss(tx, customer));
      case 1 -> peer.update(tx -> reprice(tx, queries, customer % 500));
      default -> peer.update(tx -> bookDearest(tx, customer, queries));
    };
  }

  /** Throws unless each place is either free or booked once. Nobody may be being served. */
  public void audit() {
    long wrong = peer.scan(tx -> {
      IdentityHashMap<Offer<N>, Long> unaccounted = new IdentityHashMap<>();
      tables.forEach(table -> table.visit(
          tx,
          0,
          ROWS,
          (offer, row) -> unaccounted.put(offer, CAPACITY - peer.get(tx, offer.free))));
      customers.visit(tx, 0, ROWS, (bookings, customer) -> {
        for (Booking<N> booking = latest(tx, bookings);
            booking != null;
            booking = booking.earlier) {
          unaccounted.merge(booking.offer, -1L, Long::sum);
        }
      });
      return unaccounted.values().stream().filter(places -> places != 0).count();
    });
    if (wrong != 0) {
      throw new IllegalStateException(wrong + " offers do not match their bookings");
    }
  }

  private long bookDearest(T tx, int customer, int[] queries) {
    Offer<N> dearest = null;
    long highest = -1;
    for (int query : queries) {
      Offer<N> offer = find(tx, query);
      long price = peer.get(tx, offer.price);
      if (price > highest && peer.get(tx, offer.free) > 0) {
        dearest = offer;
        highest = price;
      }
    }
    if (dearest != null) {
      R bookings = customers.get(tx, customer);
      if (bookings == null) {
        bookings = peer.link();
        customers.insert(tx, customer, bookings);
      }
      peer.add(tx, dearest.free, -1);
      peer.point(tx, bookings, new Booking<>(dearest, latest(tx, bookings)));
    }
    return highest;
  }

  private long dismiss(T tx, int customer) {
    R bookings = customers.remove(tx, customer);
    long bill = 0;
    for (Booking<N> booking = bookings == null ? null : latest(tx, bookings);
        booking != null;
        booking = booking.earlier) {
      peer.add(tx, booking.offer.free, 1);
      bill += peer.get(tx, booking.offer.price);
    }
    return bill;
  }

  private long reprice(T tx, int[] queries, long price) {
    for (int query : queries) {
      peer.set(tx, find(tx, query).price, price);
    }
    return price;
  }

  private Offer<N> find(T tx, int query) {
    return requireNonNull(tables.get(query / ROWS).get(tx, query % ROWS));
  }

  @SuppressWarnings("unchecked") // A customer's link holds only bookings.
  private @Nullable Booking<N> latest(T tx, R bookings) {
    return (Booking<N>) peer.follow(tx, bookings);
  }
}
