package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Coherence.Way;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Event.Dependencies;
import dev.opaline.litmus.hardware.Path.Ending;
import dev.opaline.litmus.language.Expression;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Enumerates the executions that could have a test's outcome. Each conjunct of the outcome prunes
 * as soon as its names have values, and each location's coherence is settled before any are
 * combined.
 */
public final class Candidates {
  /** An execution and how it ends. It is {@code stray} if it uses an address with no location. */
  public record Candidate(Execution execution, FinalState state, boolean stray) {}

  private final Test test;
  private final Deadline deadline;
  private final Predicate<Candidate> visitor;
  private final List<String> locations;
  private final List<Expression> conjuncts;

  private Candidates(Test test, Deadline deadline, Predicate<Candidate> visitor) {
    this.test = test;
    this.deadline = deadline;
    this.visitor = visitor;
    locations = List.copyOf(test.initial().keySet());
    conjuncts = test.exists().stream().flatMap(Expression::conjuncts).toList();
  }

  /** Gives them to a visitor for as long as it returns true. */
  public static void visit(Test test, Deadline deadline, Predicate<Candidate> visitor) {
    Candidates candidates = new Candidates(test, deadline, visitor);
    for (List<Test.Code> threads : test.fates()) {
      if (!candidates.choosePaths(candidates.pathsOf(threads), new ArrayList<>())) {
        return;
      }
    }
  }

  /**
   * Guesses the initial values, then all that those lead to writing, and so on. No value comes out
   * of thin air, so each needs at most as many rounds as an execution has writes.
   */
  private List<List<Path>> pathsOf(List<Test.Code> threads) {
    List<Set<Long>> values = test.initial().values().stream()
        .<Set<Long>>map(first -> new LinkedHashSet<>(Set.of(first)))
        .toList();
    for (int round = 0; ; round++) {
      List<List<Long>> guesses = values.stream().map(List::copyOf).toList();
      List<List<Path>> paths = IntStream.range(0, threads.size())
          .mapToObj(thread -> Tracer.paths(test, thread, threads.get(thread), guesses, deadline))
          .toList();
      long mostWrites = paths.stream()
          .mapToLong(
              all -> all.stream().mapToLong(path -> writesOf(path).size()).max().orElse(0))
          .sum();
      boolean grew = false;
      for (Event write : paths.stream()
          .flatMap(List::stream)
          .flatMap(path -> writesOf(path).stream())
          .toList()) {
        grew |= values.get(write.location()).add(write.value());
      }
      if (!grew || round >= mostWrites) {
        return IntStream.range(0, threads.size())
            .mapToObj(thread -> paths.get(thread).stream()
                .filter(path -> mayContribute(path, thread))
                .toList())
            .toList();
      }
    }
  }

  private static List<Event> writesOf(Path path) {
    return path.events().stream().filter(event -> event.action().writes()).toList();
  }

  private boolean mayContribute(Path path, int thread) {
    String prefix = FinalState.nameOf(test.threads().get(thread), "");
    return switch (path.ending()) {
      case DROPPED -> false;
      case FAULT, STRAY -> true;
      case FINISHED ->
        asksAboutFaults()
            || conjuncts.stream()
                .filter(each -> each.names().allMatch(name -> name.startsWith(prefix)))
                .allMatch(each -> FinalState.of(
                        Map.of(), Map.of(test.threads().get(thread), path.registers()))
                    .satisfies(each));
    };
  }

  private boolean asksAboutFaults() {
    return test.exists().filter(FinalState.FAULTED::satisfies).isPresent();
  }

  private boolean choosePaths(List<List<Path>> paths, List<Path> chosen) {
    deadline.check();
    if (chosen.size() == paths.size()) {
      return join(chosen);
    }
    for (Path path : paths.get(chosen.size())) {
      chosen.add(path);
      if (!choosePaths(paths, chosen)) {
        return false;
      }
      chosen.remove(chosen.size() - 1);
    }
    return true;
  }

  private boolean join(List<Path> paths) {
    List<Event> events = new ArrayList<>();
    test.initial()
        .values()
        .forEach(value -> events.add(
            new Event(Event.INITIAL, Action.WRITE, events.size(), value, Dependencies.NONE, null)));
    paths.forEach(path -> events.addAll(path.events()));
    if (!events.stream().allMatch(event -> !event.action().reads() || hasSource(event, events))) {
      return true;
    }
    if (events.size() > Relation.MAX_EVENTS) {
      throw UnsupportedProgramException.tooManyEvents(Relation.MAX_EVENTS);
    }
    Execution bare = Execution.of(events);
    boolean finishes = paths.stream().allMatch(path -> path.ending() == Ending.FINISHED);
    List<List<Way>> ways = IntStream.range(0, locations.size())
        .mapToObj(location -> Coherence.ways(
            bare, location, value -> !finishes || mayEndWith(location, value), deadline))
        .toList();
    return chooseWays(paths, ways, bare, new HashMap<>(), 0);
  }

  private static boolean hasSource(Event read, List<Event> events) {
    return events.stream()
        .anyMatch(write -> write.action().writes()
            && write.location() == read.location()
            && write.value() == read.value());
  }

  private boolean mayEndWith(int location, long value) {
    String name = locations.get(location);
    return conjuncts.stream()
        .filter(each -> each.names().allMatch(name::equals))
        .allMatch(FinalState.of(Map.of(name, value), Map.of())::satisfies);
  }

  private boolean chooseWays(
      List<Path> paths, List<List<Way>> ways, Execution x, Map<String, Long> memory, int location) {
    deadline.check();
    if (location == ways.size()) {
      return offer(paths, x, memory);
    }
    for (Way way : ways.get(location)) {
      memory.put(locations.get(location), way.finalValue());
      if (!chooseWays(
          paths, ways, x.with(x.rf().or(way.rf()), x.co().or(way.co())), memory, location + 1)) {
        return false;
      }
    }
    return true;
  }

  private boolean offer(List<Path> paths, Execution x, Map<String, Long> memory) {
    Map<String, Map<String, Long>> registers = new HashMap<>();
    IntStream.range(0, paths.size())
        .forEach(thread ->
            registers.put(test.threads().get(thread), paths.get(thread).registers()));
    boolean stray = paths.stream().anyMatch(path -> path.ending() == Ending.STRAY);
    boolean faulted = paths.stream().anyMatch(path -> path.ending() == Ending.FAULT);
    FinalState state = faulted ? FinalState.FAULTED : FinalState.of(memory, registers);
    boolean wanted = stray || test.exists().map(state::satisfies).orElse(true);
    return !wanted || visitor.test(new Candidate(x, state, stray));
  }
}
