/** How soon the explorer and Lincheck's model checker find the same mistakes. */
package dev.opaline.benchmarks.mistakes;
