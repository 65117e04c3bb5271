package dev.opaline.litmus.hardware;

import java.util.List;

/**
 * Definition 3.1: what orders one event of a transaction orders them all. An isolated transaction
 * is thus atomic to every event, and a relaxed one to every transactional event.
 *
 * <p>The definition lifts one end of an edge, over an event's innermost transaction. Its Examples
 * 3.3 and 3.4 lift both ends, over every enclosing transaction, and this class follows them.
 */
public final class Lifting {
  /**
   * One transaction.
   *
   * @param lifted its events, less those that are undone
   * @param others the outside events to which it is atomic
   */
  private record Unit(long events, long lifted, long others) {}

  private final List<Unit> units;

  public Lifting(Execution x) {
    long accesses = x.accesses();
    long transactional = x.where(event -> event.transaction() != null);
    long standing = x.where(event -> !event.isUndone());
    units = x.transactions().stream()
        .filter(transaction -> !transaction.isUndone())
        .map(transaction -> {
          long own = x.eventsOf(transaction) & accesses;
          return new Unit(
              own, own & standing, (transaction.isIsolated() ? accesses : transactional) & ~own);
        })
        .toList();
  }

  public Relation lift(Relation order) {
    if (units.isEmpty()) {
      return order;
    }
    Relation lifted = liftSources(liftSources(order).inverse()).inverse();
    return lifted.equals(order) ? order : lift(lifted);
  }

  private Relation liftSources(Relation order) {
    return Relation.of(order.size(), event -> {
      long successors = order.successors(event);
      for (Unit unit : units) {
        successors |=
            (unit.lifted() >> event & 1) == 0 ? 0 : order.image(unit.events()) & unit.others();
      }
      return successors;
    });
  }
}
