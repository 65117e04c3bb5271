package dev.opaline.explorer.run;

/**
 * A place where a block is run, undone and run again.
 *
 * @param task the task's path
 * @param transaction which of the task's transactions, counted from 1
 * @param early whether that is as soon as the task gets there, and not when its turn has come
 */
public record Rollback(String task, int transaction, boolean early) {}
