package dev.opaline.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/** A copy of {@code src/it} outside the checkout, where none of Opaline's settings reach it. */
record Workspace(Path root) {
  /** These JVMs are too short-lived to repay the optimizing compiler. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private static final Path SOURCES = Path.of("src", "it");
  private static final Path REPOSITORY = Path.of(System.getProperty("consumer.repository"));

  static Workspace in(Path folder) throws IOException {
    Map<String, String> placeholders = placeholders();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(file);
        for (Map.Entry<String, String> each : placeholders.entrySet()) {
          text = text.replace("@" + each.getKey() + "@", each.getValue());
        }
        Path copy = folder.resolve(SOURCES.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.writeString(copy, text);
      }
    }
    String main = "src/main/java/com/example/Main.java";
    Path onModulePath = folder.resolve("consumer/module-path/" + main);
    Files.createDirectories(onModulePath.getParent());
    Files.copy(folder.resolve("consumer/class-path/" + main), onModulePath);
    return new Workspace(folder);
  }

  private static Map<String, String> placeholders() throws IOException {
    Page readme = Page.read("README.md");
    return Map.of(
        "readme.example", readme.block("java"),
        "readme.engine", readme.find("<artifactId>stm-(.*?)</artifactId>"),
        "readme.version", readme.find("<version>(.*?)</version>"),
        "guide.kotlin", Page.read("docs/guide.md").block("kotlin"),
        "project.version", System.getProperty("project.version"),
        "consumerRepositoryUrl", REPOSITORY.toUri().toString(),
        "localRepositoryUrl",
            Path.of(System.getProperty("outer.repository")).toUri().toString());
  }

  static Optional<Path> onPath(String program) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  String maven(String project, String goal) throws IOException, InterruptedException {
    String script = OS.WINDOWS.isCurrentOs() ? "mvn.cmd" : "mvn";
    return run(
        project,
        Path.of(System.getProperty("maven.home"), "bin", script),
        "--batch-mode",
        "--no-transfer-progress",
        "--global-settings=" + root.resolve("settings.xml"),
        "-Dmaven.repo.local=" + REPOSITORY,
        goal);
  }

  /**
   * Runs a program in a project's folder, on this JDK. It must succeed. Returns what it printed.
   */
  String run(String project, Path program, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        Stream.concat(Stream.of(program.toString()), Stream.of(arguments)).toList();
    Path log = Files.createTempFile(root, "output", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command)
        .directory(root.resolve(project).toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("MAVEN_OPTS", QUICK_START);
    builder.environment().put("GRADLE_OPTS", QUICK_START);
    Process process = builder.start();
    try {
      int status = process.waitFor();
      String output = new String(Files.readAllBytes(log), System.getProperty("native.encoding"));
      assertThat(status)
          .as("the status of %s, which printed:%n%s", command, output)
          .isZero();
      return output;
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
