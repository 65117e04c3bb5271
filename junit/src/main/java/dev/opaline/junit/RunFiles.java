package dev.opaline.junit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Where one run keeps its recording and its report. No verdict depends on either. */
record RunFiles(String test, Path folder, String name) {
  private static final int LONGEST_NAME = 100;

  static RunFiles of(ExtensionContext context, Engine engine) {
    String test = context.getRequiredTestClass().getSimpleName() + "."
        + context.getRequiredTestMethod().getName();
    String portable = test.replaceAll("[^\\w.]", "_");
    // The hash tells overloads and namesakes apart, and is the same when the test is run again.
    String name = "%s-%s-%08x"
        .formatted(
            portable.substring(0, Math.min(portable.length(), LONGEST_NAME)),
            engine,
            context.getUniqueId().hashCode());
    return new RunFiles(test, folderOf(context), name);
  }

  static Path folderOf(ExtensionContext context) {
    return Path.of(
            context.getConfigurationParameter("opaline.reports.directory").orElse("target/opaline"))
        .toAbsolutePath();
  }

  Path recording() {
    return folder.resolve(name + ".jsonl");
  }

  Path page() {
    return folder.resolve(name + ".html");
  }

  /** Returns whether the recording can be written. */
  boolean createRecording() {
    try {
      Files.createDirectories(folder);
      Files.write(recording(), new byte[0]);
      return true;
    } catch (IOException unwritable) {
      return false;
    }
  }

  /** Deletes what it can. A file that stays is no reason to fail a test. */
  void delete() {
    recording().toFile().delete();
    page().toFile().delete();
  }
}
