package dev.opaline.stress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
  private final ByteArrayOutputStream console = new ByteArrayOutputStream();
  private final Main main = new Main(new PrintStream(console, true, UTF_8));

  @Test
  void oneCoreIsRefusedAndNotPassed() throws IOException {
    assertThat(main.run(List.of(), 1)).isEqualTo(2);
    assertThat(console.toString(UTF_8)).contains("need two cores", "-Dstress.skip");
  }

  @Test
  void aNameThatMatchesNoTestIsRefused() throws IOException {
    assertThat(main.run(List.of("short", "Nothing"), 2)).isEqualTo(2);
    assertThat(console.toString(UTF_8)).contains("No test has \"Nothing\"");
  }

  @Test
  void anUnknownModeGetsTheUsage() throws IOException {
    assertThat(main.run(List.of("brief"), 2)).isEqualTo(2);
    assertThat(console.toString(UTF_8)).startsWith("Usage:");
  }
}
