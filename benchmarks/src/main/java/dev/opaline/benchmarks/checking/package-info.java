/** How the time to check a history grows with its length. */
@NullMarked
package dev.opaline.benchmarks.checking;

import org.jspecify.annotations.NullMarked;
