package dev.opaline.cli;

import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Warnings;
import dev.opaline.workloads.SmallText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * A litmus file.
 *
 * @param name as it was typed
 * @param question as it is written, or the empty string
 */
record ProgramFile(String name, String source, String question, List<String> warnings) {
  static boolean isOfHerd(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".litmus");
  }

  static String read(String name) throws BadInputException {
    Path file = Converters.inputFile(name);
    try (InputStream in = Files.newInputStream(file)) {
      return SmallText.read(in);
    } catch (IOException e) {
      throw BadInputException.cannotRead(file, e);
    }
  }

  /** Also prints the warnings, so that nobody waits for the answer to a misspelt question. */
  static ProgramFile of(String name, Program program, Target target, Terminal terminal) {
    List<String> warnings = Warnings.about(program, target.ignoredWords());
    warnings.forEach(warning -> terminal.complain(name + ": warning: " + warning));
    return new ProgramFile(name, program.text().source(), program.text().question(), warnings);
  }
}
