/**
 * What all engines share, and the two types that an engine implements: {@link Engine} and
 * {@link Attempt}. None of this is API.
 *
 * <p>A call to {@link Memory} finds the thread's {@link Runner}, which runs the block in one
 * {@link Attempt} after another. The block gets a {@link Handle} on the attempt, and the refs,
 * which are {@link Cell}s, send each access through it. Writes wait in a {@link WriteSet}, so an
 * engine is left with two questions: which value a read returns, and whether the writes may be
 * published.
 */
package dev.opaline.engine;
