/**
 * Races between two actors. Each scenario is written once, and runs in a JVM of its own for each
 * {@link Engine}. A variant of a scenario repeats its actors, because jcstress looks for none in a
 * superclass.
 */
@NullMarked
package dev.opaline.stress.scenario;

import org.jspecify.annotations.NullMarked;
