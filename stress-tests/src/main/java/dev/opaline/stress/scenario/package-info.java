/**
 * Races between two actors. Each scenario is an abstract class that describes its outcomes, with a
 * nested test for each engine. Those repeat the actors because jcstress looks for none in a
 * superclass.
 */
@NullMarked
package dev.opaline.stress.scenario;

import org.jspecify.annotations.NullMarked;
