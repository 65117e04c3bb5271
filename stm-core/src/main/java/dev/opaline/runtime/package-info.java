/**
 * Runs a block until it commits. The loop is in {@link dev.opaline.runtime.Domain}.
 *
 * <p>A block reaches its attempt through a {@link dev.opaline.runtime.Handle}. A plain block in
 * place gets one from the {@link dev.opaline.runtime.FastPath}, and any other from its thread's
 * {@link dev.opaline.runtime.Runner}. Only one that aborts, waits, or has a declaration or a hook
 * needs a {@link dev.opaline.runtime.Transaction} as well.
 */
package dev.opaline.runtime;
