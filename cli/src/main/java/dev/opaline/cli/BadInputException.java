package dev.opaline.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A mistake that the user can mend. The message is all that they see of it. */
final class BadInputException extends Exception {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }

  static BadInputException cannotRead(Path file, IOException cause) {
    return new BadInputException("cannot read " + file + ": " + reason(cause, "no such file"));
  }

  static BadInputException cannotWrite(Path file, IOException cause) {
    return new BadInputException(
        "cannot write " + file + ": " + reason(cause, "no such directory"));
  }

  /** The JDK's message for the commonest failures is the file's name and nothing else. */
  private static String reason(IOException cause, String ifMissing) {
    if (cause instanceof NoSuchFileException) {
      return ifMissing;
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    return requireNonNullElse(
        cause instanceof FileSystemException named ? named.getReason() : cause.getMessage(),
        "input/output error");
  }
}
