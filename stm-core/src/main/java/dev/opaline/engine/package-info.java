/**
 * What an engine implements: an {@link dev.opaline.engine.Engine}, and for each thread an attempt
 * that writes either {@linkplain dev.opaline.engine.InPlaceAttempt in place} or
 * {@linkplain dev.opaline.engine.BufferedAttempt to a buffer}. None of this is API.
 */
package dev.opaline.engine;
