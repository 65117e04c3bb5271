/** A producer and its consumers, who wait for each other at a bounded buffer. */
@NullMarked
package dev.opaline.benchmarks.handoff;

import org.jspecify.annotations.NullMarked;
