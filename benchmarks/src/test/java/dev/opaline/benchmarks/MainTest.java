package dev.opaline.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void theHelpNamesTheCommandsThatAreNotSuites() {
    ByteArrayOutputStream help = new ByteArrayOutputStream();
    Main.printUsage(new PrintStream(help, true, UTF_8));
    assertThat(help.toString(UTF_8))
        .contains("benchmarks/run checking", "benchmarks/run write-skew");
  }
}
