package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Text.Mention;
import dev.opaline.litmus.language.Text.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what a program says but probably does not mean. */
public final class Warnings {
  private final Program program;
  private final Set<String> written = new HashSet<>();

  private Warnings(Program program) {
    this.program = program;
    mentions(Role.WRITE).forEach(mention -> written.add(nameOf(mention)));
  }

  /**
   * One sentence for each such word, at its first use.
   *
   * @param ignored for each keyword that does nothing on the target, what to say of it
   */
  public static List<String> about(Program program, Map<String, String> ignored) {
    Warnings warnings = new Warnings(program);
    Set<String> said = new HashSet<>();
    List<String> lines = new ArrayList<>();
    for (Mention mention : program.text().mentions()) {
      String warning = switch (mention.role()) {
        case KEYWORD -> ignored.get(mention.word());
        case READ -> warnings.isWritten(mention) ? null : warnings.neverWritten(mention);
        case WRITE -> null;
      };
      if (warning != null && said.add(warning)) {
        lines.add("line " + mention.line() + ": " + warning);
      }
    }
    return lines;
  }

  private boolean isWritten(Mention read) {
    return written.contains(nameOf(read));
  }

  private String neverWritten(Mention read) {
    Long initial = program.shared().get(read.word());
    if (initial != null) {
      return "%s is read and never written, so it is always %d.".formatted(read.word(), initial)
          + closest(read, mentions(Role.WRITE).filter(write -> !isShared(write)).map(Mention::word))
              .map(" Is the register %s meant to be it?"::formatted)
              .orElse("");
    }
    Stream<String> known = Stream.concat(
        program.shared().keySet().stream(),
        mentions(Role.WRITE)
            .filter(write -> write.thread().equals(read.thread()))
            .map(Mention::word));
    return "%s is a register of %s that is read and never written, so it is always 0."
            .formatted(read.word(), read.thread())
        + closest(read, known).map(" Did you mean %s?"::formatted).orElse("");
  }

  /** A name that differs in case, or for longer names by a slip or two. */
  private static Optional<String> closest(Mention read, Stream<String> names) {
    return names
        .filter(name -> slips(name, read.word()) <= Math.min(2, read.word().length() / 2))
        .min(Comparator.comparingInt(name -> slips(name, read.word())));
  }

  /** The length of what differs, between the start and the end that two names have in common. */
  private static int slips(String one, String other) {
    String a = one.toLowerCase(Locale.ROOT);
    String b = other.toLowerCase(Locale.ROOT);
    int shorter = Math.min(a.length(), b.length());
    long start =
        IntStream.range(0, shorter).takeWhile(i -> a.charAt(i) == b.charAt(i)).count();
    long end = IntStream.rangeClosed(1, shorter - (int) start)
        .takeWhile(i -> a.charAt(a.length() - i) == b.charAt(b.length() - i))
        .count();
    return Math.max(a.length(), b.length()) - (int) (start + end);
  }

  private Stream<Mention> mentions(Role role) {
    return program.text().mentions().stream().filter(mention -> mention.role() == role);
  }

  private boolean isShared(Mention mention) {
    return program.shared().containsKey(mention.word());
  }

  private String nameOf(Mention mention) {
    return isShared(mention) ? mention.word() : FinalState.nameOf(mention.thread(), mention.word());
  }
}
