/** The terms in which a suite is declared. */
@NullMarked
package dev.opaline.benchmarks.suite;

import org.jspecify.annotations.NullMarked;
