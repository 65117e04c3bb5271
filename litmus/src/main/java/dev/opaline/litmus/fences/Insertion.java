package dev.opaline.litmus.fences;

import dev.opaline.litmus.language.Text.Gap;
import java.util.ArrayList;
import java.util.List;

/** Writes fences into a program's text, and keeps its comments and layout. */
final class Insertion {
  private Insertion() {}

  /** Takes the places in the text's order. */
  static String into(String source, List<Gap> places) {
    List<String> lines = new ArrayList<>(source.lines().toList());
    for (int index = places.size() - 1; index >= 0; index--) {
      Gap gap = places.get(index);
      String line = lines.get(gap.line() - 1);
      String before = line.substring(0, gap.column());
      String after = line.substring(gap.column());
      if (after.matches("[\\s;]*(#.*)?") && !before.strip().startsWith("thread ")) {
        String indent = line.substring(0, line.length() - line.stripLeading().length());
        lines.add(gap.line(), indent + (gap.opensLoop() ? "  fence" : "fence"));
      } else {
        lines.set(
            gap.line() - 1, before + (gap.opensLoop() ? " fence;" : "; fence") + spaced(after));
      }
    }
    return String.join("\n", lines) + "\n";
  }

  private static String spaced(String rest) {
    return rest.matches("[\\p{L}_].*") ? " " + rest : rest;
  }
}
