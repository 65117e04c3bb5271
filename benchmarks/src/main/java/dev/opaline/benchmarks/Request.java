package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Suite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a command line asks for. */
record Request(List<Suite> suites, Effort effort, Optional<Path> chart) {
  /**
   * Reads a command line.
   *
   * @throws IllegalArgumentException with a message for the user, if it makes no sense
   */
  static Request parse(List<String> arguments, List<Suite> known) {
    List<Suite> named = new ArrayList<>();
    List<String> only = new ArrayList<>();
    Effort effort = Effort.FULL;
    OptionalInt forks = OptionalInt.empty();
    Optional<Path> chart = Optional.empty();
    Iterator<String> rest = arguments.iterator();
    while (rest.hasNext()) {
      String argument = rest.next();
      switch (argument) {
        case "--quick" -> effort = Effort.QUICK;
        case "--forks" -> forks = OptionalInt.of(forkCount(valueOf(argument, rest)));
        case "--chart" -> chart = Optional.of(Path.of(valueOf(argument, rest)));
        case "--only" -> only.addAll(List.of(valueOf(argument, rest).split(",", -1)));
        default -> named.add(suite(argument, known));
      }
    }
    return new Request(
        narrow(named.isEmpty() ? known : named, only),
        effort.withForks(forks.orElse(effort.forks())),
        chart);
  }

  private static String valueOf(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return rest.next();
  }

  private static int forkCount(String text) {
    if (!text.matches("[1-9][0-9]{0,2}")) {
      throw new IllegalArgumentException(
          "--forks needs a number from 1 to 999, not '" + text + "'");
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

  private static List<Suite> narrow(List<Suite> suites, List<String> only) {
    for (String name : only) {
      if (suites.stream().noneMatch(suite -> suite.has(name))) {
        throw new IllegalArgumentException("no workload or contender is named '" + name + "'");
      }
    }
    return suites.stream()
        .filter(suite -> only.isEmpty() || only.stream().anyMatch(suite::has))
        .map(suite -> suite.only(only))
        .toList();
  }
}
