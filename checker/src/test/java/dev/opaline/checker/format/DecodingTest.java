package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.History;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.order.Budget;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
  private static final String MARK = Character.toString(0xfeff);
  private static final Map<String, String> STALE_READS = Map.of(
      "hist",
      "# stale\nB1 W1(é,1) C1 OK1\nB2 R2(é,0) C2 OK2\n",
      "edn",
      """
      ; unwritten
      {:type :ok :process 0 :value [[:w :é 1]]}
      {:type :ok :process 0 :value [[:r :é nil]]}
      """,
      "json",
      """
      [{"type":"ok","process":0,"value":[["w","é",1]]},
      {"type":"ok","process":0,"value":[["r","é",null]]}]
      """,
      "jsonl",
      Samples.recording(
          "'declare','var':1,'name':'é','type':'integer','value':0",
          "'begin','txn':1,'thread':'p'",
          "'read','txn':1,'var':1,'value':1"));

  @TempDir
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"hist", "edn", "json", "jsonl"})
  void howAFileWasSavedChangesNothing(String format) throws IOException {
    String text = STALE_READS.get(format);
    String untidy = "\r\n" + text.replace("\n", " \t\r\n\r\n");
    for (String variant : List.of(text, MARK + text, untidy, text.replace('\n', '\r'))) {
      for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        byte[] bytes = variant.getBytes(charset);
        for (String name : List.of("h." + format, "h." + format + ".gz", "unnamed")) {
          for (byte[] saved : List.of(bytes, Samples.gzip(bytes))) {
            Verdict verdict = Samples.check(Samples.read(folder.resolve(name), saved));
            assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.VIOLATED);
            assertThat(verdict.explanation()).contains("é");
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hist", "edn", "json", "jsonl"})
  void damageIsRefusedOrReadButNeverACrash(String format) throws IOException {
    byte[] whole =
        format.equals("jsonl") ? Samples.versionOne() : STALE_READS.get(format).getBytes(UTF_8);
    byte[] noise = "{}[]()#_:\"\\,;@ \n-019eNM/".getBytes(UTF_8);
    Random random = new Random(1);
    for (int round = 0; round < 400; round++) {
      byte[] bytes = round % 10 == 0 ? Samples.gzip(whole) : whole.clone();
      for (int i = random.nextInt(3); i >= 0; i--) {
        bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
      }
      int length = random.nextInt(4) == 0 ? random.nextInt(bytes.length) : bytes.length;
      try {
        Samples.read(folder.resolve("h." + format), Arrays.copyOf(bytes, length));
      } catch (MalformedHistoryException refusal) {
        assertThat(refusal.line() > 0 || refusal.getMessage().contains("empty")).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"h.hist,''", "h.hist,# nothing", "h.edn,[]", "h.json,[]", "h.jsonl,' '", "h,''"})
  void anEmptyHistoryIsNoPass(String name, String text) {
    Samples.assertRefused(folder.resolve(name), text, 0, "empty");
  }

  @Test
  void bytesThatAreNotTextGetTheirLine() {
    byte[] latin = ("#\r\n".repeat(9_000) + "B1 R1(é,0)").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> Samples.read(folder.resolve("h.hist"), latin))
        .hasMessageStartingWith("line 9001: this is not UTF-8");
  }

  @Test
  void aTruncatedGzipIsNotTakenForAShorterHistory() throws IOException {
    byte[] zipped = Samples.gzip("B1 C1 OK1\n".getBytes(UTF_8));
    byte[] cut = Arrays.copyOf(zipped, zipped.length - 9);
    assertThatThrownBy(() -> Samples.read(folder.resolve("h.hist.gz"), cut))
        .hasMessageContaining("cut short");
  }

  @Test
  void whatPassesALimitIsRefused() {
    String tooLong = "x".repeat(Limits.LENGTH + 10_000);
    Samples.assertRefused(folder.resolve("h.hist"), "B1\n" + tooLong, 2, "line is longer");
    Samples.assertRefused(folder.resolve("h.edn"), "{:a \"" + tooLong, 1, "entry is longer");
    Samples.assertRefused(folder.resolve("h.json"), "{\"a\":\"" + tooLong, 1, "entry is longer");
    Samples.assertRefused(folder.resolve("h.edn"), "9".repeat(5_000), 1, "number is longer");
    Samples.assertRefused(folder.resolve("h.edn"), "9\1".repeat(5_000), 1, "number is longer");
    String name = "{\"" + "x".repeat(Limits.NAME + 1) + "\":1}";
    Samples.assertRefused(folder.resolve("h.json"), name, 1, "(" + Limits.NAME + ")");
    String values = "[" + "1,".repeat(Limits.VALUES) + "1]}";
    Samples.assertRefused(folder.resolve("h.edn"), "{:a " + values, 1, Limits.VALUES + " values");
    Samples.assertRefused(
        folder.resolve("h.json"), "{\"a\":" + values, 1, Limits.VALUES + " values");
    Samples.assertRefused(
        folder.resolve("h.jsonl"), "{\"a\":" + values, 1, "(" + Limits.VALUES + ")");
    Samples.assertRefused(folder.resolve("h.json"), "[".repeat(100_000), 1, "nesting depth");
    for (String opener : List.of("[", "{", "#_", "#tag ", "#:a{", "'", "^")) {
      Samples.assertRefused(folder.resolve("h.edn"), opener.repeat(100_000), 1, "nested deeper");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hist", "edn", "json", "jsonl"})
  void aTimeLimitEndsTheReadingOfALargeFileOnly(String format) throws Exception {
    Path file = Files.writeString(folder.resolve("h." + format), STALE_READS.get(format));
    assertThat(History.read(file, Duration.ofNanos(1)).warnings()).isEmpty();

    Files.writeString(file, "\n".repeat(2_000_000), StandardOpenOption.APPEND);
    assertThatThrownBy(() -> History.read(file, Duration.ofNanos(1)))
        .isInstanceOf(TimeoutException.class);
  }

  @Test
  void readingEndsWhenTheHeapHoldsMoreThanItMay() throws IOException {
    Path file = Files.writeString(folder.resolve("h.hist"), "\n".repeat(2_000_000));
    assertThatThrownBy(() -> Formats.read(file, new Budget(Long.MAX_VALUE, 1 << 20)))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageContaining("limit of 1 MB");
  }
}
