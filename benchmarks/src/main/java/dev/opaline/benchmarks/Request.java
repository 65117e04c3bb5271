package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a command line asks for.
 *
 * @param before a folder with an earlier release's jars
 */
record Request(List<Suite> suites, Effort effort, Optional<Path> chart, Optional<Path> before) {
  private static final Set<String> LISTS = Set.of("--only", "--skip", "--threads");
  private static final Set<String> SETTINGS =
      Set.of("--forks", "--warmup", "--measure", "--chart", "--before");

  /**
   * Reads a command line.
   *
   * @throws IllegalArgumentException with a message for the user, if it makes no sense
   */
  static Request parse(List<String> arguments, List<Suite> known) {
    List<Suite> named = new ArrayList<>();
    Map<String, String> options = new HashMap<>();
    for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
      String argument = rest.next();
      if (LISTS.contains(argument)) {
        options.merge(argument, valueOf(argument, rest), (some, more) -> some + "," + more);
      } else if (SETTINGS.contains(argument)) {
        options.put(argument, valueOf(argument, rest));
      } else if (argument.equals("--quick")) {
        options.put(argument, "");
      } else {
        named.add(suite(argument, known));
      }
    }
    List<Suite> suites = narrow(named.isEmpty() ? known : named, options);
    Optional<Path> before = Optional.ofNullable(options.get("--before")).map(Path::of);
    return new Request(
        before.map(folder -> besideEarlier(suites, folder)).orElse(suites),
        effort(options),
        Optional.ofNullable(options.get("--chart")).map(Path::of),
        before);
  }

  private static Effort effort(Map<String, String> options) {
    Effort base = options.containsKey("--quick") ? Effort.QUICK : Effort.FULL;
    String forks = options.get("--forks");
    int[] warmup = iterations("--warmup", options, base.warmups(), base.warmupMillis());
    int[] measure = iterations("--measure", options, base.measurements(), base.measurementMillis());
    if (measure[0] < Effort.FEWEST_MEASUREMENTS) {
      throw new IllegalArgumentException("--measure needs at least " + Effort.FEWEST_MEASUREMENTS
          + " iterations, for a confidence interval");
    }
    return new Effort(
        forks == null ? base.forks() : count("--forks", forks),
        warmup[0],
        warmup[1],
        measure[0],
        measure[1]);
  }

  private static int[] iterations(String option, Map<String, String> options, int... otherwise) {
    String text = options.get(option);
    if (text == null) {
      return otherwise;
    }
    if (!text.matches("[1-9][0-9]{0,2}x[1-9][0-9]{0,4}")) {
      throw new IllegalArgumentException(
          option + " needs a count and milliseconds, such as 5x200, not '" + text + "'");
    }
    return Stream.of(text.split("x", -1)).mapToInt(Integer::parseInt).toArray();
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return rest.next();
  }

  private static int count(String option, String text) {
    if (!text.matches("[1-9][0-9]{0,2}")) {
      throw new IllegalArgumentException(
          option + " needs a number from 1 to 999, not '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  private static Suite suite(String name, List<Suite> known) {
    return known.stream()
        .filter(suite -> suite.name().equals(name))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("no suite or option is named '" + name + "'"));
  }

  private static List<Suite> narrow(List<Suite> suites, Map<String, String> options) {
    List<String> only = names("--only", options, suites);
    List<String> skip = names("--skip", options, suites);
    List<Integer> threads = list("--threads", options).stream()
        .map(text -> count("--threads", text))
        .toList();
    List<Suite> narrowed = suites.stream()
        .filter(suite -> only.isEmpty() || only.stream().anyMatch(suite::has))
        .map(suite -> suite.only(only).without(skip).onlyAt(threads))
        .filter(suite -> !suite.rows().isEmpty() && !suite.contenders().isEmpty())
        .toList();
    if (narrowed.isEmpty()) {
      throw new IllegalArgumentException("these options leave nothing to measure");
    }
    return narrowed;
  }

  private static List<String> names(String option, Map<String, String> options, List<Suite> in) {
    List<String> names = list(option, options);
    for (String name : names) {
      if (in.stream().noneMatch(suite -> suite.has(name))) {
        throw new IllegalArgumentException("no workload or contender is named '" + name + "'");
      }
    }
    return names;
  }

  private static List<String> list(String option, Map<String, String> options) {
    String text = options.get(option);
    return text == null ? List.of() : List.of(text.split(",", -1));
  }

  /** Adds a column for each engine that the earlier release has too. */
  private static List<Suite> besideEarlier(List<Suite> suites, Path folder) {
    ModuleFinder jars = ModuleFinder.of(folder);
    if (jars.find(Engine.GLOBAL_LOCK.module()).isEmpty()) {
      throw new IllegalArgumentException("--before finds no jar of stm-core in " + folder);
    }
    return suites.stream()
        .map(suite -> suite.with(suite.contenderNames().stream()
            .filter(name ->
                Engine.named(name).map(Engine::module).flatMap(jars::find).isPresent())
            .map(name -> new Contender(name + Contender.BEFORE, Contender.Role.CONTEXT))
            .toList()))
        .toList();
  }
}
