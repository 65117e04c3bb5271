package dev.opaline.consumers;

import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 5, unit = MINUTES) // A first run downloads plug-ins.
class ConsumersTest {
  private static final String ON_CLASS_PATH = "saved 30 of 100 on the class path";
  private static final String ON_MODULE_PATH = "saved 30 of 100 on the module path";
  private static final String RECORDED = "recorded and checked";

  /** The first that runs on both JDK 17 and 25 is 9.1. */
  private static final Pattern RECENT_GRADLE = Pattern.compile("Gradle (9\\.[1-9]|[1-9]\\d)");

  private static final Path JDK_TOOLS = Path.of(System.getProperty("java.home"), "bin");

  private Workspace workspace;

  @BeforeEach
  void copyProjects(@TempDir Path folder) throws IOException {
    workspace = Workspace.in(folder);
  }

  @Test
  void mavenBuildsAndRunsThemOnBothPaths() throws Exception {
    assertThat(workspace.maven("consumer", "test"))
        .contains(ON_CLASS_PATH, ON_MODULE_PATH, RECORDED)
        .contains("saved 30 of 100 in Kotlin", "Kotlin's everyday calls work")
        .doesNotContain("automodules");
  }

  @Test
  void gradleBuildsAndRunsThemOnBothPaths() throws Exception {
    Optional<Path> gradle = Workspace.onPath(OS.WINDOWS.isCurrentOs() ? "gradle.bat" : "gradle");
    String home = "--gradle-user-home=" + workspace.root().resolve("gradle-home");
    assumeTrue(
        gradle.isPresent()
            && RECENT_GRADLE
                .matcher(workspace.run(".", gradle.get(), home, "--version"))
                .find(),
        "Gradle 9.1 or later is not on the PATH");

    String options = "-Dorg.gradle.jvmargs=" + Workspace.QUICK_START;
    assertThat(workspace.run(
            "consumer", gradle.get(), home, options, "--no-daemon", "--offline", "run"))
        .contains(ON_CLASS_PATH, ON_MODULE_PATH, RECORDED);
  }

  @ParameterizedTest
  @CsvSource({"module-path, " + ON_MODULE_PATH, "recording, " + RECORDED})
  void aLinkedImageRuns(String name, String expected) throws Exception {
    assumeTrue(
        Files.exists(JDK_TOOLS.resolveSibling("jmods")) || Runtime.version().feature() >= 24,
        "This JDK was installed without the files that jlink needs");
    String project = "consumer/" + name;
    String jars = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .collect(joining(File.pathSeparator));
    workspace.run(
        project,
        JDK_TOOLS.resolve("javac"),
        "--module-path=" + jars,
        "-d",
        "classes",
        "src/main/java/module-info.java",
        "src/main/java/com/example/Main.java");
    workspace.run(
        project,
        JDK_TOOLS.resolve("jlink"),
        "--module-path=classes" + File.pathSeparator + jars,
        "--add-modules=com.example",
        "--output=image");

    Path java = workspace.root().resolve(project).resolve("image/bin/java");
    assertThat(workspace.run(project, java, "--module=com.example/com.example.Main"))
        .contains(expected);
  }

  @Test
  void lintSetUpAsItsPageSaysGivesTheOneWarningThatItShows() throws Exception {
    Page page = Page.read("docs/lint.md");
    Path project = workspace.root().resolve("lint");

    assertThat(project.resolve("pom.xml")).content().containsIgnoringWhitespaces(page.block("xml"));
    assertThat(project.resolve(".mvn/jvm.config")).hasContent(page.block("properties"));
    assertThat(workspace.maven("lint", "compile"))
        .containsIgnoringWhitespaces(page.block("text"))
        .containsOnlyOnce("[Stm");
  }
}
