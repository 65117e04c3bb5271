/** Workloads in the shape of applications, each written once for every peer. */
@NullMarked
package dev.opaline.benchmarks.apps;

import org.jspecify.annotations.NullMarked;
