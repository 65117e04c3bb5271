/** Runs the scenarios under jcstress, and fails unless every one of them ran and held. */
@NullMarked
package dev.opaline.stress;

import org.jspecify.annotations.NullMarked;
