package dev.opaline.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Opens files that the first release wrote: from each engine, from another STM, and by conversion.
 * Beside each is the {@code .hist} file that the same release made of it. They never change.
 */
class ReleasedRecordingsTest {
  static final List<String> NAMES = List.of("tl2", "sva", "global-lock", "foreign", "converted");

  private static final Path FOLDER = Path.of("recordings/version-1");

  @TempDir
  Path scratch;

  @ParameterizedTest
  @FieldSource("NAMES")
  void aRecordingOpensWhole(String name) throws IOException {
    History history = History.read(recording(name));

    assertThat(history.warnings()).isEmpty();
    assertThat(events(history)).isEqualTo(releasedEvents(name));
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void soDoesItsGzippedCopy(String name) throws IOException {
    Path zipped = scratch.resolve(name + ".jsonl.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
      Files.copy(recording(name), out);
    }

    assertThat(events(History.read(zipped))).isEqualTo(releasedEvents(name));
  }

  @ParameterizedTest
  @FieldSource("NAMES")
  void soDoesItsHistFile(String name) throws IOException {
    assertThat(events(History.read(FOLDER.resolve(name + ".hist"))))
        .isEqualTo(releasedEvents(name));
  }

  @Test
  void aRecordingThatWasCutShortOpensUpToTheCutWithAWarning() throws IOException {
    String whole = Files.readString(recording("tl2"));
    Path cut = scratch.resolve("cut.jsonl");
    History history =
        History.read(Files.writeString(cut, whole.substring(0, whole.lastIndexOf("end"))));

    assertThat(history.warnings()).hasSize(1);
    assertThat(events(history)).isEqualTo(releasedEvents("tl2"));
  }

  /** Values recur in the engines' files, so VWC and the races rest on the recorded versions. */
  @ParameterizedTest
  @CsvSource({
    "tl2, VWC, HOLDS",
    "tl2, STRONG_OPACITY, HOLDS",
    "tl2, RACE_FREEDOM, HOLDS",
    "global-lock, OPACITY, HOLDS",
    "sva, LAST_USE_OPACITY, HOLDS",
    "sva, OPACITY, VIOLATED",
    "foreign, SERIALIZABILITY, VIOLATED",
    "converted, FINAL_STATE_OPACITY, HOLDS"
  })
  void theVerdictsAreThoseOfTheRelease(String name, Condition condition, Outcome outcome)
      throws IOException {
    assertThat(Checker.create().check(History.read(recording(name)), condition).outcome())
        .isEqualTo(outcome);
  }

  @Test
  void theFilesHoldEveryEventAndEveryKindOfValue() throws IOException {
    String text = Files.readString(recording("tl2")) + Files.readString(recording("sva"));
    String words = "declare forget begin extend read write undo release depend try-commit commit"
        + " abort plain-read plain-write fence-begin fence-end fence-cancel sync end"
        + " integer double object";

    assertThat(words.split(" ")).allSatisfy(word -> assertThat(text).contains(":\"" + word + '"'));
  }

  private static Path recording(String name) {
    return FOLDER.resolve(name + ".jsonl");
  }

  private static List<String> releasedEvents(String name) throws IOException {
    return events(Files.readString(FOLDER.resolve(name + ".hist")));
  }

  private static List<String> events(History history) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    history.writeHist(out);
    return events(out.toString(UTF_8));
  }

  private static List<String> events(String hist) {
    return List.of(hist.replaceAll("#.*", "").strip().split("\\s+"));
  }
}
