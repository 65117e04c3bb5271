package dev.opaline.litmus.hardware;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** An immutable relation over at most 64 events. A set of events is a bit mask. */
public final class Relation {
  public static final int MAX_EVENTS = Long.SIZE;

  /** For each event, those that it is related to. */
  private final long[] rows;

  private Relation(long[] rows) {
    this.rows = rows;
  }

  public static Relation of(int size, IntToLongFunction successors) {
    long[] rows = new long[size];
    Arrays.setAll(rows, successors);
    return new Relation(rows);
  }

  public static IntStream members(long set) {
    return BitSet.valueOf(new long[] {set}).stream();
  }

  public int size() {
    return rows.length;
  }

  public long successors(int event) {
    return rows[event];
  }

  public boolean has(int from, int to) {
    return (rows[from] >> to & 1) != 0;
  }

  public Relation or(Relation other) {
    return combine(other, (mine, theirs) -> mine | theirs);
  }

  public Relation and(Relation other) {
    return combine(other, (mine, theirs) -> mine & theirs);
  }

  public Relation without(Relation other) {
    return combine(other, (mine, theirs) -> mine & ~theirs);
  }

  /** Composition: this, and then the other. */
  public Relation then(Relation other) {
    return of(size(), event -> other.image(rows[event]));
  }

  public Relation from(long sources) {
    return of(size(), event -> (sources >> event & 1) == 0 ? 0 : rows[event]);
  }

  public Relation to(long targets) {
    return of(size(), event -> rows[event] & targets);
  }

  public Relation within(long set) {
    return from(set).to(set);
  }

  public Relation inverse() {
    long[] inverse = new long[size()];
    for (int from = 0; from < size(); from++) {
      for (long rest = rows[from]; rest != 0; rest &= rest - 1) {
        inverse[Long.numberOfTrailingZeros(rest)] |= 1L << from;
      }
    }
    return new Relation(inverse);
  }

  /** The reflexive closure. */
  public Relation optional() {
    return of(size(), event -> rows[event] | 1L << event);
  }

  /** The transitive closure, by Warshall's algorithm. */
  public Relation plus() {
    long[] closed = rows.clone();
    for (int via = 0; via < closed.length; via++) {
      for (int from = 0; from < closed.length; from++) {
        closed[from] |= -(closed[from] >> via & 1) & closed[via];
      }
    }
    return new Relation(closed);
  }

  public Relation star() {
    return plus().optional();
  }

  /** All that any of these events is related to. */
  public long image(long set) {
    long image = 0;
    for (long rest = set; rest != 0; rest &= rest - 1) {
      image |= rows[Long.numberOfTrailingZeros(rest)];
    }
    return image;
  }

  /** The events that are related to themselves. */
  public long loops() {
    long loops = 0;
    for (int event = 0; event < size(); event++) {
      loops |= rows[event] & 1L << event;
    }
    return loops;
  }

  public boolean isAcyclic() {
    return plus().loops() == 0;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Relation relation && Arrays.equals(rows, relation.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(rows);
  }

  private Relation combine(Relation other, LongBinaryOperator operator) {
    return of(size(), event -> operator.applyAsLong(rows[event], other.rows[event]));
  }
}
