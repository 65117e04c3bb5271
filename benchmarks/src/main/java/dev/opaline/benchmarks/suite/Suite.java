package dev.opaline.benchmarks.suite;

import dev.opaline.benchmarks.suite.Contender.Role;
import java.util.List;
import java.util.stream.Stream;

/**
 * What to measure for one table: every contender, on every workload, at every thread count.
 *
 * @param name its name on the command line
 * @param benchmark the JMH class, whose state has a {@code @Param String contender}
 * @param workloads the names of the benchmark methods
 * @param threadCounts how many threads run a workload at once
 * @param contenders the columns, in order
 * @param notes what a reader must know to judge the table, printed below it
 * @param contrasts pairs of rows whose ratio is printed for each subject
 */
public record Suite(
    String name,
    Class<?> benchmark,
    List<String> workloads,
    List<Integer> threadCounts,
    List<Contender> contenders,
    List<String> notes,
    List<Contrast> contrasts) {

  /** A suite with no contrasts. */
  public Suite(
      String name,
      Class<?> benchmark,
      List<String> workloads,
      List<Integer> threadCounts,
      List<Contender> contenders,
      List<String> notes) {
    this(name, benchmark, workloads, threadCounts, contenders, notes, List.of());
  }

  /** One row of the table. */
  public record Row(String workload, int threads) {
    @Override
    public String toString() {
      return workload + " x" + threads;
    }
  }

  /** One contender's score in one row, over its score in another. */
  public record Contrast(Row row, Row over) {}

  /**
   * Whether an operation is a whole job, which starts as many threads as the benchmark's
   * {@code threads} parameter says. Otherwise JMH starts them.
   */
  public boolean runsJobs() {
    return Stream.of(benchmark.getFields()).anyMatch(field -> field.getName().equals("threads"));
  }

  /** Returns the rows, in order. */
  public List<Row> rows() {
    return workloads.stream()
        .flatMap(workload -> threadCounts.stream().map(threads -> new Row(workload, threads)))
        .toList();
  }

  /** Returns the names of all the contenders, in order. */
  public List<String> contenderNames() {
    return contenders.stream().map(Contender::name).toList();
  }

  /** Returns the names of the contenders that play a role, in order. */
  public List<String> contenderNames(Role role) {
    return contenders.stream()
        .filter(each -> each.role() == role)
        .map(Contender::name)
        .toList();
  }

  /**
   * Narrows the suite to the named workloads and contenders. If no workload is named, all of them
   * stay, and likewise for contenders.
   */
  public Suite only(List<String> names) {
    List<String> namedWorkloads = workloads.stream().filter(names::contains).toList();
    List<Contender> namedContenders =
        contenders.stream().filter(each -> names.contains(each.name())).toList();
    return new Suite(
        name,
        benchmark,
        namedWorkloads.isEmpty() ? workloads : namedWorkloads,
        threadCounts,
        namedContenders.isEmpty() ? contenders : namedContenders,
        notes,
        contrasts);
  }

  /** Leaves out the named workloads and contenders. */
  public Suite without(List<String> names) {
    return new Suite(
        name,
        benchmark,
        workloads.stream().filter(each -> !names.contains(each)).toList(),
        threadCounts,
        contenders.stream().filter(each -> !names.contains(each.name())).toList(),
        notes,
        contrasts);
  }

  /** Keeps those of its thread counts that are listed, or all of them if none is. */
  public Suite onlyAt(List<Integer> threads) {
    List<Integer> kept = threadCounts.stream()
        .filter(each -> threads.isEmpty() || threads.contains(each))
        .toList();
    return new Suite(name, benchmark, workloads, kept, contenders, notes, contrasts);
  }

  /** Adds columns. */
  public Suite with(List<Contender> more) {
    List<Contender> all = Stream.concat(contenders.stream(), more.stream()).toList();
    return new Suite(name, benchmark, workloads, threadCounts, all, notes, contrasts);
  }

  /** Tells whether this is the name of one of the suite's workloads or contenders. */
  public boolean has(String workloadOrContender) {
    return workloads.contains(workloadOrContender)
        || contenderNames().contains(workloadOrContender);
  }
}
