/** What fences, privatization and large transactions cost. */
@NullMarked
package dev.opaline.benchmarks.costs;

import org.jspecify.annotations.NullMarked;
