package dev.opaline.examples.boxoffice;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingInt;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.QueueClosedException;
import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnQueue;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Books seats. The free seats, the bookings, the queue of tickets to print and the database change
 * together or not at all.
 */
final class BoxOffice {
  private static final int PRINT_QUEUE = 16;

  enum Outcome {
    BOOKED,
    ALREADY_BOOKED,
    ID_TAKEN,
    NO_SUCH_SHOW,
    SOLD_OUT,
    CLOSED
  }

  private final Stm stm;
  private final Ledger ledger;
  private final Duration slack;
  private final TxnMap<String, Integer> free;
  private final TxnMap<String, Booking> bookings;
  private final TxnQueue<Booking> toPrint;

  /**
   * Makes memory from the ledger, which a crash between the two commits leaves a booking ahead.
   * Tickets that were not yet printed are lost in any crash, since their queue is only in memory.
   *
   * @param slack how long a booking may be held up, beyond its wait for seats
   */
  BoxOffice(Stm stm, Ledger ledger, Map<String, Integer> seatsByShow, Duration slack)
      throws SQLException {
    this.stm = stm;
    this.ledger = ledger;
    this.slack = slack;
    free = TxnMap.create(stm, "free");
    bookings = TxnMap.create(stm, "bookings");
    toPrint = TxnQueue.bounded(stm, "toPrint", PRINT_QUEUE);

    List<Booking> stored = ledger.bookings();
    stm.atomic(tx -> {
      seatsByShow.forEach((show, seats) -> free.put(tx, show, seats));
      stored.forEach(booking -> hold(tx, booking));
    });
  }

  /**
   * Waits as long as {@code patience} for others to cancel.
   *
   * @throws dev.opaline.TxnTimeoutException if a full queue or other bookings hold it up for longer
   */
  Outcome book(Booking wanted, Duration patience) throws SQLException {
    return stm.named("book").withTimeout(patience.plus(slack)).compute(tx -> {
      if (toPrint.isClosed(tx)) {
        return Outcome.CLOSED;
      }
      Booking earlier = bookings.get(tx, wanted.id());
      if (earlier != null) {
        return earlier.equals(wanted) ? Outcome.ALREADY_BOOKED : Outcome.ID_TAKEN;
      }
      Integer seats = free.get(tx, wanted.show());
      if (seats == null) {
        return Outcome.NO_SUCH_SHOW;
      }
      if (seats < wanted.seats()) {
        tx.retryFor(patience);
        return Outcome.SOLD_OUT;
      }
      hold(tx, wanted);
      toPrint.put(tx, wanted);
      tx.commitWith(() -> ledger.insert(wanted));
      return Outcome.BOOKED;
    });
  }

  private void hold(Txn tx, Booking booking) {
    bookings.put(tx, booking.id(), booking);
    free.merge(tx, booking.show(), -booking.seats(), Integer::sum);
  }

  /** Tells whether there was such a booking. Those who wait for its seats wake by themselves. */
  boolean cancel(String id) throws SQLException {
    return stm.named("cancel").compute(tx -> {
      Booking booking = bookings.remove(tx, id);
      if (booking == null) {
        return false;
      }
      free.merge(tx, booking.show(), booking.seats(), Integer::sum);
      tx.commitWith(() -> ledger.delete(id));
      return true;
    });
  }

  /** Reads every booking as of one moment, while the sales go on. */
  List<String> report() {
    return stm.named("report").snapshot(tx -> {
      Map<String, Integer> booked = bookings.entries(tx).stream()
          .map(Map.Entry::getValue)
          .collect(groupingBy(Booking::show, summingInt(Booking::seats)));
      return free.entries(tx).stream()
          .map(show -> "%s: %s booked, %s free"
              .formatted(show.getKey(), booked.getOrDefault(show.getKey(), 0), show.getValue()))
          .sorted()
          .toList();
    });
  }

  /** Prints each booking's ticket once, and returns when the office is closed and all are out. */
  void printTickets(Consumer<Booking> printer) {
    try {
      while (true) {
        stm.named("print").compute(tx -> toPrint.takeUpTo(tx, PRINT_QUEUE)).forEach(printer);
      }
    } catch (QueueClosedException drained) {
      // That was the last.
    }
  }

  /** Ends the sales. Bookings that are waiting have read that it was open, so they wake. */
  void close() {
    stm.atomic(toPrint::close);
  }
}
