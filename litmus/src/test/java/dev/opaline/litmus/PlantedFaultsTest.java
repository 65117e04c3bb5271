package dev.opaline.litmus;

import static dev.opaline.litmus.Trials.SHIPPED;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.Trials.Complaint;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Start;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Shows that the scheduler's checks can fail: they pass the engines, and no broken copy of one. */
class PlantedFaultsTest {

  @TempDir
  Path folder;

  @ParameterizedTest
  @EnumSource
  void shippedEnginesPass(Probe probe) {
    for (EngineName engine : EngineName.values()) {
      assertThat(Trials.firstComplaint(
              SHIPPED,
              Trials.parse(probe.source),
              engine,
              engine.starts(),
              probe.preemptionsOn(engine)))
          .as("on %s", engine)
          .isEmpty();
      assertThat(Trials.firstComplaint(
              SHIPPED,
              Trials.parse(probe.source),
              engine,
              List.of(Start.COLD),
              Math.min(1, probe.preemptionsOn(engine))))
          .as("on %s, at its first use", engine)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DECLARED_AND_NOT", "WAKE_UP", "SNAPSHOT", "DELAYED_COMMIT"})
  void adaptiveEngineChangesThereAndBack(Probe probe) {
    assertThat(Trials.firstComplaint(
            SHIPPED,
            Trials.parse(probe.source),
            EngineName.ADAPTIVE,
            List.of(Start.THERE_AND_BACK),
            1))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void plantedFaultIsCaught(Fault fault) throws IOException {
    Engines broken = new Engines(compile(plant(fault)));

    assertThat(Trials.firstComplaint(
            broken,
            Trials.parse(fault.probe.source),
            fault.engine,
            fault.engine.starts(),
            fault.probe.preemptions))
        .as("what catches %s", fault)
        .map(Complaint::check)
        .contains(fault.check);
  }

  private Path plant(Fault fault) throws IOException {
    String source = Files.readString(sourceOf(fault.className + ".java"));
    for (int edit = 0; edit < fault.edits.size(); edit += 2) {
      Pattern anySpacing = Pattern.compile(
          Stream.of(fault.edits.get(edit).split(" ")).map(Pattern::quote).collect(joining("\\s+")));
      assertThat(anySpacing.matcher(source).results())
          .as("places for %s", fault)
          .hasSize(1);
      source = anySpacing
          .matcher(source)
          .replaceFirst(Matcher.quoteReplacement(fault.edits.get(edit + 1)));
    }
    return Files.writeString(folder.resolve(fault.className + ".java"), source);
  }

  private static Path sourceOf(String file) throws IOException {
    for (String module : List.of("stm-core", "stm-tl2", "stm-sva", "stm-adaptive")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main"))) {
        List<Path> found = files.filter(path -> path.endsWith(file)).toList();
        if (!found.isEmpty()) {
          return found.get(0);
        }
      }
    }
    throw new AssertionError("No engine has " + file);
  }

  private Map<String, byte[]> compile(Path source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    int status = ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "--release",
            "17",
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            classes.toString(),
            source.toString());
    assertThat(status).as("the compiler's status").isZero();
    Map<String, byte[]> compiled = new HashMap<>();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = classes.relativize(file).toString().replace(".class", "");
        compiled.put(name.replace(File.separatorChar, '.'), Files.readAllBytes(file));
      }
    }
    return compiled;
  }
}
