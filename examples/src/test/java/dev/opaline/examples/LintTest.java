package dev.opaline.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.BaseErrorProneJavaCompiler;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.scanner.ScannerSupplier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LintTest {
  @TempDir
  Path folder;

  @Test
  void isQuietAboutTheExamplesAndTheDocumentation() throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("src"))) {
      files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
    }
    for (Snippet snippet : DocumentationTest.snippets()) {
      sources.add(snippet.write(folder, snippet.toString().replaceAll("\\W", "_")));
    }
    // One mistake, to show that the checks are on.
    String mistake = "Tl2.create().atomic(tx -> System.out.println());";
    sources.add(new Snippet(folder, 0, mistake).write(folder, "Planted"));

    assertThat(warningsIn(sources)).singleElement().asString().contains("Planted", "[StmIo]");
  }

  private List<Diagnostic<? extends JavaFileObject>> warningsIn(List<Path> sources)
      throws IOException {
    JavaCompiler javac = new BaseErrorProneJavaCompiler(
        ScannerSupplier.fromBugCheckerClasses(ServiceLoader.load(BugChecker.class).stream()
            .<Class<? extends BugChecker>>map(ServiceLoader.Provider::type)
            .toList()));
    DiagnosticCollector<JavaFileObject> found = new DiagnosticCollector<>();
    List<String> options = List.of("-proc:none", "-d", folder.toString());
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      javac
          .getTask(null, files, found, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    return found.getDiagnostics().stream()
        .filter(diagnostic -> diagnostic.getKind() != Diagnostic.Kind.NOTE)
        .toList();
  }
}
