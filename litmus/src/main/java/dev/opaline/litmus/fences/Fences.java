package dev.opaline.litmus.fences;

import dev.opaline.litmus.atomic.RaceSearch;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.language.Parser;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Text.Gap;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the fewest fences that make a program race-free.
 *
 * <p>A fence only adds to happens-before, so a set of places that leaves a race shows that all its
 * subsets do. Each such set is grown as far as it stays racy, and a solution must have a place
 * outside it. The smallest set that meets all those needs is tried next, until one is race-free.
 */
public final class Fences {
  /** What fences can do for a program. */
  public sealed interface Result {}

  /** The program is race-free with fences in these places, and with no fewer. */
  public record Mended(List<Gap> places, String source) implements Result {}

  /** This race remains with a fence in every place. */
  public record Racy(RaceSearch.Race race) implements Result {}

  /** A bound was in the way, or the program is one for the hardware models. */
  public record Undecided(String reason) implements Result {}

  private static final class GiveUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    GiveUp(String reason) {
      super(reason, null, false, false);
    }
  }

  private final String source;
  private final List<Gap> gaps;
  private final Unrolling unrolling;
  private final Deadline deadline;

  private Fences(Program program, Unrolling unrolling, Deadline deadline) {
    this.source = program.text().source();
    this.unrolling = unrolling;
    this.deadline = deadline;
    // Of equally few fences, those that come first here are chosen.
    this.gaps = program.text().gaps().stream()
        .sorted(Comparator.comparing(Gap::opensLoop))
        .toList();
  }

  public static Result of(Program program, Unrolling unrolling, Deadline deadline) {
    try {
      program.requireOnlyBlocks();
      return new Fences(program, unrolling, deadline).place();
    } catch (GiveUp | UnsupportedProgramException bound) {
      return new Undecided(String.valueOf(bound.getMessage()));
    }
  }

  private Result place() {
    List<BitSet> needs = new ArrayList<>();
    BitSet tried = new BitSet();
    while (raceWith(tried).isPresent()) {
      if (needs.isEmpty()) {
        Optional<RaceSearch.Race> remaining = raceWith(outside(new BitSet()));
        if (remaining.isPresent()) {
          return new Racy(remaining.get());
        }
      }
      needs.add(outside(grown(tried)));
      int size = tried.cardinality();
      for (tried = new BitSet(); !meet(needs, tried, size); ) {
        size++;
      }
    }
    return new Mended(placesOf(tried), Insertion.into(source, placesOf(tried)));
  }

  private BitSet grown(BitSet racy) {
    BitSet grown = (BitSet) racy.clone();
    outside(racy).stream().forEach(gap -> {
      grown.set(gap);
      grown.set(gap, raceWith(grown).isPresent());
    });
    return grown;
  }

  /** Adds at most so many places to those chosen, so that each need has one, or returns false. */
  private boolean meet(List<BitSet> needs, BitSet chosen, int more) {
    Optional<BitSet> unmet = needs.stream()
        .filter(need -> !need.intersects(chosen))
        .min(Comparator.comparingInt(BitSet::cardinality));
    if (unmet.isEmpty() || more == 0) {
      return unmet.isEmpty();
    }
    if (deadline.hasPassed()) {
      throw new GiveUp("Time ran out.");
    }
    for (int gap : unmet.get().stream().toArray()) {
      chosen.set(gap);
      if (meet(needs, chosen, more - 1)) {
        return true;
      }
      chosen.clear(gap);
    }
    return false;
  }

  private Optional<RaceSearch.Race> raceWith(BitSet fences) {
    RaceSearch search =
        RaceSearch.of(Parser.parse(Insertion.into(source, placesOf(fences))), unrolling, deadline);
    if (search.isRacy().isEmpty()) {
      throw new GiveUp(search.visits().gap().orElseThrow());
    }
    return search.race();
  }

  private BitSet outside(BitSet some) {
    BitSet others = (BitSet) some.clone();
    others.flip(0, gaps.size());
    return others;
  }

  private List<Gap> placesOf(BitSet fences) {
    return fences.stream()
        .mapToObj(gaps::get)
        .sorted(Comparator.comparingInt(Gap::line).thenComparingInt(Gap::column))
        .toList();
  }
}
