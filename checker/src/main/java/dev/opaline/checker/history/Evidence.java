package dev.opaline.checker.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a history that a verdict rests on.
 *
 * @param anomaly the usual name of a violation, if it has one
 * @param transactions the serial order if the condition holds, or else those that matter
 * @param events the events to blame
 * @param edges orders that cannot all be kept, or the two sides of a race
 */
public record Evidence(
    @Nullable String anomaly, List<Txn> transactions, List<Event> events, List<Edge> edges) {

  public static final Evidence NONE = ofOrder(List.of());

  /**
   * A relation between the transactions of two events.
   *
   * @param label a word or two, such as "reads from"
   * @param reason a whole sentence
   */
  public record Edge(Event from, Event to, String label, String reason) {}

  public static Evidence ofOrder(List<Txn> order) {
    return new Evidence(null, order, List.of(), List.of());
  }
}
