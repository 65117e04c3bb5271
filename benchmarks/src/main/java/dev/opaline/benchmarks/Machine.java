package dev.opaline.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Describes what the benchmarks run on. JMH forks the same JDK that runs this code. */
final class Machine {
  private Machine() {}

  static String jdk() {
    return "%s %s (%s)"
        .formatted(
            System.getProperty("java.vm.name"),
            Runtime.version(),
            System.getProperty("java.vendor"));
  }

  static String cpu() {
    return "%s, %d processors available, %s on %s"
        .formatted(
            model().orElse("unknown model"),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"));
  }

  private static Optional<String> model() {
    try {
      return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.empty();
    }
  }
}
