/** Runs suites under JMH and prints their tables of ratios. */
@NullMarked
package dev.opaline.benchmarks;

import org.jspecify.annotations.NullMarked;
