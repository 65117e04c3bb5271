package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.benchmarks.suite.Engine;
import dev.opaline.benchmarks.suite.Suite;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One contender's score over that of whichever rival is fastest in the same row. */
record Ratio(String subject, List<String> rivals) {
  /** Those that get a column: over the baselines, over the lock, and over our other engines. */
  static List<Ratio> columnsOf(Suite suite) {
    List<String> engines =
        Engine.general().stream().filter(suite.contenderNames()::contains).toList();
    return Stream.of(
            ofSubject(suite, Role.BASELINE),
            ofSubject(suite, Role.LOCK),
            engines.stream()
                .findFirst()
                .flatMap(first -> of(first, engines.stream().skip(1))))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Those that get a line: each further subject over the lock, and each over its earlier self. */
  static List<Ratio> footnotesOf(Suite suite) {
    List<String> all = suite.contenderNames();
    return Stream.concat(
            suite.contenderNames(Role.SUBJECT).stream()
                .skip(1)
                .map(name -> of(name, suite.contenderNames(Role.LOCK).stream())),
            all.stream()
                .map(name -> of(name, all.stream().filter((name + Contender.BEFORE)::equals))))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Empty if the suite has been narrowed so that it lacks one side. */
  static Optional<Ratio> ofSubject(Suite suite, Role over) {
    return suite.contenderNames(Role.SUBJECT).stream()
        .findFirst()
        .flatMap(subject -> of(subject, suite.contenderNames(over).stream()));
  }

  private static Optional<Ratio> of(String subject, Stream<String> rivals) {
    return Optional.of(new Ratio(subject, rivals.toList())).filter(each -> !each.rivals.isEmpty());
  }

  double in(Result result) {
    return result.score(subject).throughput() / fastestRival(result).throughput();
  }

  /** Pairs the forks that ran together. */
  DoubleSummaryStatistics overForks(Result result) {
    List<Double> ours = result.score(subject).forks();
    List<Double> theirs = fastestRival(result).forks();
    return IntStream.range(0, ours.size())
        .mapToDouble(fork -> ours.get(fork) / theirs.get(fork))
        .summaryStatistics();
  }

  double geometricMean(List<Result> results) {
    return Math.exp(
        results.stream().mapToDouble(this::in).map(Math::log).average().orElseThrow());
  }

  double least(List<Result> results) {
    return results.stream().mapToDouble(this::in).min().orElseThrow();
  }

  /** Short enough for a column. */
  String heading() {
    return subject + " / "
        + (rivals.size() > 2 ? "fastest other STM" : String.join(" or ", rivals));
  }

  @Override
  public String toString() {
    return subject + " over " + (rivals.size() > 1 ? "the fastest of " : "")
        + String.join(", ", rivals);
  }

  private Score fastestRival(Result result) {
    return rivals.stream()
        .map(result::score)
        .max(Comparator.comparingDouble(Score::throughput))
        .orElseThrow();
  }
}
