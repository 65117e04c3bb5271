/** One face on Opaline and its peers, so that a larger workload is written once for them all. */
@NullMarked
package dev.opaline.benchmarks.peer;

import org.jspecify.annotations.NullMarked;
