package dev.opaline.litmus.language;

import java.util.List;

/**
 * A program as it was written.
 *
 * @param question its {@code exists} line, or the empty string
 * @param gaps each place outside a block where a statement could be added, in the text's order
 */
public record Text(String source, String question, List<Mention> mentions, List<Gap> gaps) {
  /** What a word is doing where it stands. */
  public enum Role {
    KEYWORD,
    READ,
    WRITE
  }

  /** A word, in a thread's code or about that thread. */
  public record Mention(Role role, String thread, String word, int line) {}

  /**
   * The place after a statement, or after the brace that opens a loop.
   *
   * @param column that of the last character before it, from 1
   */
  public record Gap(String thread, int line, int column, boolean opensLoop) {}
}
