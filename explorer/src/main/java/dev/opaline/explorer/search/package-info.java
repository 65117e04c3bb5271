/** Decides which schedules to run: all that differ, then random ones, then shorter failing ones. */
package dev.opaline.explorer.search;
