/** Where early release pays, and where it does not. */
@NullMarked
package dev.opaline.benchmarks.release;

import org.jspecify.annotations.NullMarked;
