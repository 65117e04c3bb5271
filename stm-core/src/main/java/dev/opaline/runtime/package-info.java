/**
 * Runs a block until it commits.
 *
 * <p>A call finds the thread's {@link dev.opaline.runtime.Runner}, which starts an attempt and
 * gives the block a {@link dev.opaline.runtime.Handle} on it. The usual block needs nothing else.
 * One that aborts, waits, or uses an option or a hook gets a
 * {@link dev.opaline.runtime.Transaction}.
 */
package dev.opaline.runtime;
