package dev.opaline.examples;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * A block of Java in a Markdown page.
 *
 * @param line that of its opening fence
 */
record Snippet(Path page, int line, String code) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java *\\R(.*?)^ *```");
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String IMPORTS = Stream.concat(
          Stream.of(
              "java.sql", "java.time", "java.util", "static org.junit.jupiter.api.Assertions"),
          exportedPackages())
      .map(name -> "import " + name + ".*; ")
      .collect(joining("", "import dev.opaline.Ref; ", "")); // Not that of java.sql.

  static List<Snippet> allIn(Path page) throws IOException {
    String text = Files.readString(page);
    return BLOCK
        .matcher(text)
        .results()
        .map(block -> new Snippet(
            page, (int) text.substring(0, block.start(1)).lines().count(), block.group(1)))
        .toList();
  }

  /** What the page says that it fails with, in a block marked "failure" right after it. */
  Optional<String> failureShown() throws IOException {
    return Pattern.compile(Pattern.quote(code) + "```\\s+```failure\\R(?s)(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .findFirst();
  }

  /** Only what a user could import: the internal packages reuse some of the API's names. */
  private static Stream<String> exportedPackages() {
    return Stream.of(CLASS_PATH.split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar") || new File(entry, "module-info.class").exists())
        .flatMap(entry -> ModuleFinder.of(Path.of(entry)).findAll().stream())
        .flatMap(module -> module.descriptor().exports().stream())
        .filter(export -> !export.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .filter(name -> name.startsWith("dev.opaline"));
  }

  /** Writes it as the body of a class's method {@code run}. */
  Path write(Path folder, String className) throws IOException {
    // The padding gives errors and stack traces the page's own line numbers.
    String source = IMPORTS + "public class " + className
        + " { public static void run() throws Exception {" + "\n".repeat(line) + code + "}}";
    return Files.writeString(folder.resolve(className + ".java"), source);
  }

  void run(Path folder) throws Exception {
    String file = write(folder, "Page").toString();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler()
        .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, file);
    assertThat(status).withFailMessage("%s does not compile:%n%s", this, errors).isZero();

    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      loader.loadClass("Page").getMethod("run").invoke(null);
    }
  }

  @Override
  public String toString() {
    return page.getFileName() + ":" + line;
  }
}
