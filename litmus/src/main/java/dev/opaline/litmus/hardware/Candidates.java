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
import java.util.List;
import java.util.Map;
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
  private final Budget budget;
  private final Predicate<Candidate> visitor;
  private final List<String> locations;
  private final List<Expression> conjuncts;
  private final boolean seeksCuts;

  private Candidates(Test test, boolean seeksCuts, Budget budget, Predicate<Candidate> visitor) {
    this.seeksCuts = seeksCuts;
    this.test = test;
    this.budget = budget;
    this.visitor = visitor;
    locations = List.copyOf(test.initial().keySet());
    conjuncts = test.exists().stream().flatMap(Expression::conjuncts).toList();
  }

  /** Gives them to a visitor for as long as it returns true. */
  public static void visit(Test test, Budget budget, Predicate<Candidate> visitor) {
    new Candidates(test, false, budget, visitor).visitAll();
  }

  /**
   * Whether a loop is cut in some legal execution. The question and the assumptions prune nothing
   * here, since what follows the cut might yet meet them.
   */
  public static boolean canBeCut(Test test, Architecture model, Budget budget) {
    return !new Candidates(
            test, true, budget, each -> Legality.breach(each.execution(), model).isPresent())
        .visitAll();
  }

  private boolean visitAll() {
    return test.fates().stream()
        .map(this::pathsOf)
        .allMatch(paths -> (seeksCuts && paths.stream().noneMatch(own -> someEnds(own, Ending.CUT)))
            || choosePaths(paths, new ArrayList<>()));
  }

  private static boolean someEnds(List<Path> paths, Ending ending) {
    return paths.stream().anyMatch(path -> path.ending() == ending);
  }

  /**
   * Guesses the initial values, then all that those lead to writing, and so on. No value comes out
   * of thin air, so each needs at most as many rounds as an execution has writes.
   */
  private List<List<Path>> pathsOf(List<Test.Code> threads) {
    Guesses guesses = new Guesses(test);
    for (int round = 0; ; round++) {

      List<List<Path>> paths = IntStream.range(0, threads.size())
          .mapToObj(thread -> Tracer.paths(test, thread, threads.get(thread), guesses, budget))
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
        grew |= guesses.add(write);
      }
      if (!grew || round >= mostWrites) {
        return IntStream.range(0, threads.size())
            .mapToObj(thread -> paths.get(thread).stream()
                .filter(path -> seeksCuts || mayContribute(path, thread))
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
      case STUCK, CUT -> test.exists().isEmpty() || asksAboutFaults();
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
    budget.check();
    if (chosen.size() == paths.size()) {
      return !isOfUse(chosen) || join(chosen);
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

  private boolean isOfUse(List<Path> paths) {
    if (seeksCuts) {
      return someEnds(paths, Ending.CUT);
    }
    return someEnds(paths, Ending.FAULT)
        || !(someEnds(paths, Ending.STUCK) || someEnds(paths, Ending.CUT));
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
            bare, location, value -> !finishes || mayEndWith(location, value), budget))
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
    budget.check();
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
    boolean stray = someEnds(paths, Ending.STRAY);
    boolean faulted = someEnds(paths, Ending.FAULT);
    FinalState state = faulted ? FinalState.FAULTED : FinalState.of(memory, registers);
    boolean wanted = seeksCuts || stray || test.exists().map(state::satisfies).orElse(true);
    return !wanted || visitor.test(new Candidate(x, state, stray));
  }
}
