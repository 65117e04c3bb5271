package dev.opaline.checker.html;

import static dev.opaline.checker.Condition.OPACITY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.checker.History;
import dev.opaline.checker.HtmlReport;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The page as headless Chromium lays it out. Its policy forbids scripts, so it is measured from an
 * outer page that holds it in a frame.
 */
class BrowserTest {
  private static final List<String> BROWSERS =
      List.of("chromium", "chromium-browser", "google-chrome");

  @TempDir
  Path folder;

  @Test
  void thePageIsLaidOutAsPlannedAndRunsNoScript() throws Exception {
    Optional<Path> browser = findBrowser();
    assumeTrue(browser.isPresent(), "No Chromium is on the PATH");
    History skew = History.parse(Reports.WRITE_SKEW);
    History hostile = Reports.staleRead(Reports.HOSTILE);
    String report = HtmlReport.titled("Test")
        .add("skew", skew, Reports.check(skew, OPACITY))
        .add("hostile", hostile, Reports.check(hostile, OPACITY))
        .html();

    Document result = open(browser.get(), framed(report));

    assertThat(result.select("#results li").eachText())
        .containsExactly(
            "styled: true",
            "chips: 16",
            "chips that overlap: 0",
            "chips whose text is cut off: 0",
            "arrows: 4",
            "arrow ends away from a marked event: 0",
            "labels across another arrow: 0",
            "details shown at first: 0",
            "details not in view on focus: 0",
            "an injected script ran: false");
  }

  private Path framed(String report) throws IOException {
    try (InputStream in = BrowserTest.class.getResourceAsStream("measure.html")) {
      Document outer = Jsoup.parse(new String(in.readAllBytes(), UTF_8));
      outer.select("iframe").attr("srcdoc", report);
      return Files.writeString(folder.resolve("measure.html"), outer.outerHtml());
    }
  }

  private Document open(Path browser, Path page) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(
        browser.toString(),
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--user-data-dir=" + folder.resolve("profile"),
        "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    File dom = folder.resolve("dom.html").toFile();
    Path log = folder.resolve("browser.log");
    Process process = new ProcessBuilder(command)
        .redirectOutput(dom)
        .redirectError(log.toFile())
        .start();
    try {
      assertThat(process.waitFor(90, SECONDS)).as("The browser ends in time").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Jsoup.parse(dom);
  }

  private static Optional<Path> findBrowser() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(directory -> BROWSERS.stream().map(name -> Path.of(directory, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
