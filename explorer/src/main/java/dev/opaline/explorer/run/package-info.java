/**
 * Runs a scenario once, on the real runtime, with one task running at a time. A
 * {@link dev.opaline.explorer.run.Scheduler} says whose transaction is next.
 */
package dev.opaline.explorer.run;
