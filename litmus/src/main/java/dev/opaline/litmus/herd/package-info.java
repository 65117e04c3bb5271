/** Reads the {@code .litmus} files of herdtools7. */
package dev.opaline.litmus.herd;
