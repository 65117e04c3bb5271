package dev.opaline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds out before any work whether a command's outputs can be written, and leaves no trace. */
final class OutputFiles {
  private final Map<String, Path> taken = new LinkedHashMap<>();

  /**
   * Requires the file of {@code --html}, if it was given, to be writable and none of the inputs.
   */
  static void reservePage(@Nullable Path page, List<String> inputs) throws BadInputException {
    OutputFiles files = new OutputFiles();
    for (String input : page == null ? List.<String>of() : inputs) {
      files.protect("input " + input, Converters.inputFile(input));
    }
    files.reserve("--html", page);
  }

  static void writePage(@Nullable Path file, Supplier<String> page) throws BadInputException {
    if (file == null) {
      return;
    }
    try {
      Files.write(file, page.get().getBytes(UTF_8));
    } catch (IOException e) {
      throw BadInputException.cannotWrite(file, e);
    }
  }

  /** Notes an input, if it was given, that no output may replace. */
  void protect(String option, @Nullable Path file) {
    if (file != null) {
      taken.put(option, file);
    }
  }

  /** Requires an output, if it was given, to be writable and no other option's file. */
  void reserve(String option, @Nullable Path file) throws BadInputException {
    if (file == null) {
      return;
    }
    try {
      if (Files.exists(file)) {
        requireUntaken(option, file);
        requireReplaceable(file);
      } else {
        tryCreating(option, file);
      }
    } catch (IOException e) {
      throw BadInputException.cannotWrite(file, e);
    }
    taken.put(option, file);
  }

  /** The file is not opened: the reader of a named pipe would take the close for the end. */
  private static void requireReplaceable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a directory");
    }
    if (!Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
  }

  /** Only while a file exists can the system tell whether another name leads to it too. */
  private void tryCreating(String option, Path file) throws IOException, BadInputException {
    Files.newOutputStream(file, CREATE, WRITE).close();
    try {
      requireUntaken(option, file);
    } finally {
      // If the name is a symbolic link, the link is the user's and only its target is new.
      Files.delete(file.toRealPath());
    }
  }

  private void requireUntaken(String option, Path file) throws IOException, BadInputException {
    for (Map.Entry<String, Path> other : taken.entrySet()) {
      if (Files.isRegularFile(other.getValue()) && Files.isSameFile(file, other.getValue())) {
        throw new BadInputException(
            "%s %s would overwrite the %s file".formatted(option, file, other.getKey()));
      }
    }
  }
}
