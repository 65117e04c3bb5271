package dev.opaline.explorer.search;

import dev.opaline.explorer.run.Plan;
import dev.opaline.explorer.run.Rollback;
import dev.opaline.explorer.run.Scheduler;
import dev.opaline.explorer.run.Stage;
import dev.opaline.explorer.run.Step;
import dev.opaline.explorer.run.TaskId;
import dev.opaline.explorer.run.Trace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * All that is needed to repeat a run. As a string it reads {@code 1,2x3,1/1#2,2^1}: the task of
 * each step other than main's, and then the rollbacks, as a task and the number of its transaction.
 * A {@code ^} marks an early one.
 *
 * @param order the paths of tasks
 */
public record Schedule(List<String> order, Set<Rollback> rollbacks) {
  private static final String PATH = "[1-9]\\d*(?:\\.[1-9]\\d*)*";
  private static final Pattern TURNS = Pattern.compile("(" + PATH + ")(?:x([1-9]\\d{0,5}))?");
  private static final Pattern ROLLBACK =
      Pattern.compile("(main|" + PATH + ")([#^])([1-9]\\d{0,8})");
  private static final String NO_TURNS = "main";

  public static Schedule of(Trace trace) {
    List<String> order = trace.steps().stream()
        .map(Step::task)
        .filter(task -> !task.isMain())
        .map(TaskId::path)
        .toList();
    return new Schedule(order, trace.rollbacks());
  }

  public static Schedule parse(String text) {
    String[] halves = text.strip().split("/", 2);
    List<String> order = new ArrayList<>();
    if (!halves[0].equals(NO_TURNS)) {
      for (Matcher turns : items(halves[0], TURNS, text)) {
        int count = turns.group(2) == null ? 1 : Integer.parseInt(turns.group(2));
        order.addAll(Collections.nCopies(count, turns.group(1)));
      }
    }
    Set<Rollback> rollbacks = new LinkedHashSet<>();
    if (halves.length > 1) {
      for (Matcher item : items(halves[1], ROLLBACK, text)) {
        rollbacks.add(new Rollback(
            item.group(1), Integer.parseInt(item.group(3)), item.group(2).equals("^")));
      }
    }
    return new Schedule(order, rollbacks);
  }

  private static List<Matcher> items(String list, Pattern form, String whole) {
    List<Matcher> items = new ArrayList<>();
    for (String item : list.split(",", -1)) {
      Matcher matcher = form.matcher(item.strip());
      if (!matcher.matches()) {
        throw new IllegalArgumentException(
            "\"%s\" is not a schedule, because of \"%s\". Copy one from a failure's message, such as \"1,2,1\"."
                .formatted(whole, item));
      }
      items.add(matcher);
    }
    return items;
  }

  /** Follows the order, passing over a turn that cannot be taken, and then goes simply onward. */
  Plan plan(Stage stage, boolean findsSites) {
    Deque<String> left = new ArrayDeque<>(order);
    Scheduler follower = (taken, ready) -> {
      // Main is ready only when no other task is left.
      while (!ready.get(0) && !left.isEmpty()) {
        int task = stage.id(left.remove()).number();
        if (ready.get(task)) {
          return task;
        }
      }
      return Scheduler.onward(taken, ready);
    };
    return new Plan(follower, rollbacks::contains, findsSites);
  }

  /** Where each stretch of one task's steps begins, and at last the number of steps. */
  List<Integer> boundaries() {
    return IntStream.rangeClosed(0, order.size())
        .filter(i -> i == 0 || i == order.size() || !order.get(i).equals(order.get(i - 1)))
        .boxed()
        .toList();
  }

  @Override
  public String toString() {
    List<Integer> boundaries = boundaries();
    List<String> turns = new ArrayList<>();
    for (int i = 1; i < boundaries.size(); i++) {
      int count = boundaries.get(i) - boundaries.get(i - 1);
      turns.add(order.get(boundaries.get(i - 1)) + (count == 1 ? "" : "x" + count));
    }
    String undone = rollbacks.stream()
        .map(each -> each.task() + (each.early() ? "^" : "#") + each.transaction())
        .collect(Collectors.joining(","));
    return (turns.isEmpty() ? NO_TURNS : String.join(",", turns))
        + (undone.isEmpty() ? "" : "/" + undone);
  }
}
