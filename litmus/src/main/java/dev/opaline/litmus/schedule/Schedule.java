package dev.opaline.litmus.schedule;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** Which actor takes each step of an execution. */
public record Schedule(List<Turn> turns) {
  /** So many steps in a row by one actor. */
  public record Turn(int actor, int steps) {}

  static Schedule of(List<Integer> actors) {
    List<Turn> turns = new ArrayList<>();
    for (int start = 0, end = 0; start < actors.size(); start = end) {
      while (end < actors.size() && actors.get(end).equals(actors.get(start))) {
        end++;
      }
      turns.add(new Turn(actors.get(start), end - start));
    }
    return new Schedule(turns);
  }

  /** Reads what {@link #format} writes, or throws {@link IllegalArgumentException}. */
  public static Schedule parse(String text, List<String> names) {
    List<Turn> turns = new ArrayList<>();
    for (String turn : text.split(",", -1)) {
      int colon = turn.indexOf(':');
      if (!turn.matches(".+:[1-9]\\d{0,5}") || !names.contains(turn.substring(0, colon))) {
        throw new IllegalArgumentException(
            "\"" + turn + "\" is not a thread's name, a colon and a number of steps");
      }
      turns.add(new Turn(
          names.indexOf(turn.substring(0, colon)), Integer.parseInt(turn.substring(colon + 1))));
    }
    return new Schedule(turns);
  }

  public String format(List<String> names) {
    return turns.stream()
        .map(turn -> names.get(turn.actor()) + ":" + turn.steps())
        .collect(joining(","));
  }

  /** The actor of a step, or {@link Execution#NOBODY} past the end. */
  int actorAt(int step) {
    int end = 0;
    for (Turn turn : turns) {
      end += turn.steps();
      if (step < end) {
        return turn.actor();
      }
    }
    return Execution.NOBODY;
  }
}
