package dev.opaline.lint;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.scanner.ScannerSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compiles samples with every check on. A line that ends in a comment of checks' names must get
 * those warnings, and no other line may get any.
 */
class ChecksTest {
  private static final Path SAMPLES = Path.of("src/test/samples");
  private static final Pattern EXPECTED = Pattern.compile("(?<=// |, )Stm[A-Z]\\w+");

  @TempDir
  Path classes;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Io",
        "CapturedWrites",
        "Escapes",
        "Waits",
        "Streams",
        "Catches",
        "Blocks",
        "Updates"
      })
  void warnsOfEachMistakeAndOfNothingElse(String name) throws IOException {
    Path sample = SAMPLES.resolve(name + ".java");

    assertThat(warnings(System.getProperty("java.class.path"), sample))
        .containsExactlyInAnyOrderElementsOf(expectedIn(sample));
  }

  @Test
  void isQuietInAProjectWithoutOpaline() throws IOException {
    assertThat(warnings(classes.toString(), SAMPLES.resolve("Unrelated.java"))).isEmpty();
  }

  private static List<String> expectedIn(Path sample) throws IOException {
    List<String> lines = Files.readAllLines(sample);
    List<String> expected = IntStream.range(0, lines.size())
        .boxed()
        .flatMap(
            i -> EXPECTED.matcher(lines.get(i)).results().map(id -> (i + 1) + ": " + id.group()))
        .toList();
    assertThat(expected).isNotEmpty();
    return expected;
  }

  private List<String> warnings(String classPath, Path sample) throws IOException {
    JavaCompiler javac = new BaseErrorProneJavaCompiler(
        ScannerSupplier.fromBugCheckerClasses(ServiceLoader.load(BugChecker.class).stream()
            .<Class<? extends BugChecker>>map(ServiceLoader.Provider::type)
            .toList()));
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-cp", classPath, "-d", classes.toString());
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      javac
          .getTask(null, files, found, options, null, files.getJavaFileObjects(sample))
          .call();
    }
    return found.getDiagnostics().stream().map(ChecksTest::brief).toList();
  }

  private static String brief(Diagnostic<?> found) {
    String message = found.getMessage(null);
    return found.getLineNumber() + ": "
        + (found.getKind() == Diagnostic.Kind.WARNING
            ? message.replaceFirst("(?s)^\\[(\\w+)].*", "$1")
            : message);
  }
}
