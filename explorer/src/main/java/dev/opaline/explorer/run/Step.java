package dev.opaline.explorer.run;

import java.util.List;

/**
 * One turn of a task: an attempt or a fence, and the code that follows it until the task's next.
 *
 * @param after the indices of the steps just before it in program order, across forks and joins
 * @param idle whether it only found that it had to sleep, which no other task can tell
 */
public record Step(TaskId task, List<Integer> after, Footprint footprint, boolean idle) {}
