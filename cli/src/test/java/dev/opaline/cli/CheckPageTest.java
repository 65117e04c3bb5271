package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckPageTest {
  private static final String STALE = "B1 W1(x,1) C1 OK1 B2 R2(x,0) C2 OK2";

  @TempDir
  Path folder;

  @Test
  void pageShowsEachFileEvenOneThatCannotBeRead() throws IOException {
    Path history = Files.writeString(folder.resolve("stale.hist"), STALE);
    Path page = folder.resolve("page.html");

    Invocation check = opaline("check", folder.resolve("absent.hist"), history, "--html", page);

    assertThat(check.status()).isEqualTo(2);
    assertThat(page).content().contains("absent.hist", "no such file", "Stale read", "<style>");
  }

  @Test
  void pageNeverReplacesAnInput() throws IOException {
    Path history = Files.writeString(folder.resolve("stale.hist"), STALE);

    opaline("check", history, "--html", history).assertRefused("would overwrite the input");

    assertThat(history).hasContent(STALE);
  }
}
