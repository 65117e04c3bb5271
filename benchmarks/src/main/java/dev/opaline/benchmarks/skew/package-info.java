/** Records other STMs under a workload that invites write skew, and checks what they did. */
@NullMarked
package dev.opaline.benchmarks.skew;

import org.jspecify.annotations.NullMarked;
