package dev.opaline.benchmarks.mistakes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.opaline.LongRef;
import dev.opaline.explorer.Exploration;
import dev.opaline.explorer.Explorer;
import dev.opaline.explorer.Task;
import dev.opaline.workloads.mistakes.Mistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The program behind {@code benchmarks/run mistakes}. Each cell is a {@link Hunt}. */
public final class Comparison {
  /** Its name on the command line. */
  public static final String NAME = "mistakes";

  private static final String ORDERS = "orders";
  private static final int LIMIT_SECONDS = 60;
  private static final Path REPORTS = Path.of("target", "mistakes");

  private final List<String> names;

  /** How one hunt has ended. The seconds are NaN unless it has found the mistake. */
  private record Cell(double seconds, String text) {}

  /** Takes the names of the rows, or none for all. */
  public Comparison(List<String> names) {
    List<String> all = Stream.concat(
            Stream.of(Mistake.values()).map(Mistake::toString), Stream.of(ORDERS))
        .toList();
    if (!all.containsAll(names)) {
      throw new IllegalArgumentException(NAME + " takes any of " + String.join(", ", all));
    }
    this.names = names.isEmpty() ? all : names;
  }

  /** Returns its part of the usage message. */
  public static String usage() {
    return """
        Usage: benchmarks/run %s [MISTAKE...] [%s]

          Times the explorer and Lincheck's model checker to their first failure on classic
          mistakes, and the explorer over 34,650 orders. Their reports go to %s.
        """.formatted(NAME, ORDERS, REPORTS);
  }

  /** Prints a table in Markdown. */
  public void print() throws IOException, InterruptedException {
    System.out.println(
        "| Mistake | Explorer | Lincheck | Sooner | Explorer, warm | Lincheck, warm | Sooner |");
    System.out.println("|---|--:|--:|--:|--:|--:|--:|");
    for (Mistake mistake : Mistake.values()) {
      if (names.contains(mistake.toString())) {
        printRow(mistake);
      }
    }
    if (names.contains(ORDERS)) {
      printOrders();
    }
  }

  private static void printRow(Mistake mistake) throws IOException, InterruptedException {
    List<Cell> ours = hunt(Hunt.EXPLORER, mistake);
    List<Cell> theirs = hunt(Hunt.LINCHECK, mistake);
    StringBuilder row = new StringBuilder("| `" + mistake + "` |");
    for (int round = 0; round < Hunt.ROUNDS; round++) {
      double ratio = theirs.get(round).seconds / ours.get(round).seconds;
      row.append(" %s | %s | %s |"
          .formatted(
              ours.get(round).text,
              theirs.get(round).text,
              Double.isNaN(ratio) ? "" : String.format(Locale.ROOT, "%.0fx", ratio)));
    }
    System.out.println(row);
  }

  private static List<Cell> hunt(String tool, Mistake mistake)
      throws IOException, InterruptedException {
    Path report = Files.createDirectories(REPORTS).resolve(mistake + "-" + tool + ".txt");
    Process process = new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            Hunt.class.getName(),
            tool,
            mistake.name())
        .redirectErrorStream(true)
        .redirectOutput(report.toFile())
        .start();
    boolean ended = process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS);
    process.destroyForcibly().waitFor();
    List<Cell> cells = new ArrayList<>();
    for (String line : Files.readAllLines(report, ISO_8859_1)) {
      if (line.startsWith(Hunt.FOUND)) {
        double seconds = Double.parseDouble(line.substring(Hunt.FOUND.length()));
        cells.add(new Cell(seconds, String.format(Locale.ROOT, "%,.0f ms", 1000 * seconds)));
      } else if (line.equals(Hunt.MISSED)) {
        cells.add(new Cell(Double.NaN, Hunt.MISSED));
      }
    }
    while (cells.size() < Hunt.ROUNDS) {
      cells.add(new Cell(Double.NaN, ended ? "crashed" : "stopped"));
    }
    return cells;
  }

  /** Three threads of four transactions, which all conflict. */
  private static void printOrders() {
    long start = System.nanoTime();
    Exploration done = Explorer.explore(run -> {
      LongRef count = run.stm().longRef(0);
      Task task = () -> IntStream.range(0, 4).forEach(i -> count.update(n -> n + 1));
      run.inParallel(task, task, task);
    });
    System.out.printf(Locale.ROOT, "%nIn %.1f s, %s%n", (System.nanoTime() - start) / 1e9, done);
  }
}
