/** The map suite: lookups, updates and moves, on Opaline's map and its peers. */
@NullMarked
package dev.opaline.benchmarks.map;

import org.jspecify.annotations.NullMarked;
