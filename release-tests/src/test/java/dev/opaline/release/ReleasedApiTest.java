package dev.opaline.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void programsWrittenAgainstTheReleaseStillCompileAndLink() throws Exception {
    Api released = Api.parse(Files.readString(Path.of("released-api.txt")));
    Api current = Api.of(libraries(), getClass().getClassLoader());
    // The next release's baseline.
    Files.write(Path.of("target/api.txt"), current.facts());

    assertThat(released.facts()).contains("dev.opaline exports dev.opaline");
    assertThat(released.breaksIn(current)).isEmpty();
  }

  private static List<ModuleReference> libraries() {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .flatMap(entry -> ModuleFinder.of(Path.of(entry)).findAll().stream())
        .filter(module -> module.descriptor().name().startsWith("dev.opaline"))
        .toList();
  }
}
