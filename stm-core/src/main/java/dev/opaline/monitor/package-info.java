/** What a memory tells about itself: counts, hot spots, flight events and the observer's calls. */
package dev.opaline.monitor;
