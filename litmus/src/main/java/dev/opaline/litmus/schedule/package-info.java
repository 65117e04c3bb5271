/**
 * Runs the shipped engine classes one step at a time, under every schedule.
 *
 * <p>An {@link EngineLoader} loads a second copy of the engines, in which the {@link Instrumenter}
 * has put a call to {@link Hooks} before every access to a field, an array or a JDK object. Nothing
 * is marked by hand, so nothing can be forgotten, and the ordinary copy pays nothing. In an
 * {@link Execution} each such access is a step at which threads may switch, and a {@link Strategy}
 * picks the switches.
 *
 * <p>A thread that parks, or spins with no bound, waits for a write to what it last looked at. If
 * all that are left wait in vain, that is a deadlock.
 */
package dev.opaline.litmus.schedule;
