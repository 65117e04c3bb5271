package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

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

/** Compiles a shipped source file with a fault in it. */
final class Planting {
  private Planting() {}

  /** Takes each original text, followed by what takes its place. Returns class files by name. */
  static Map<String, byte[]> classes(Path folder, String className, List<String> edits)
      throws IOException {
    return compile(plant(folder, className, edits));
  }

  private static Path plant(Path folder, String className, List<String> edits) throws IOException {
    String source = Files.readString(sourceOf(className + ".java"));
    for (int edit = 0; edit < edits.size(); edit += 2) {
      Pattern anySpacing = Pattern.compile(
          Stream.of(edits.get(edit).split(" ")).map(Pattern::quote).collect(joining("\\s+")));
      assertThat(anySpacing.matcher(source).results())
          .as("places for %s", edits.get(edit))
          .hasSize(1);
      source =
          anySpacing.matcher(source).replaceFirst(Matcher.quoteReplacement(edits.get(edit + 1)));
    }
    return Files.writeString(folder.resolve(className + ".java"), source);
  }

  private static Path sourceOf(String file) throws IOException {
    for (String module :
        List.of("stm-core", "stm-tl2", "stm-sva", "stm-adaptive", "stm-collections")) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main"))) {
        List<Path> found = files.filter(path -> path.endsWith(file)).toList();
        if (!found.isEmpty()) {
          return found.get(0);
        }
      }
    }
    throw new AssertionError("No module has " + file);
  }

  private static Map<String, byte[]> compile(Path source) throws IOException {
    Path classes = Files.createDirectory(source.resolveSibling("classes"));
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
