package dev.opaline.litmus.atomic;

import dev.opaline.litmus.log.Log;
import java.util.List;

/**
 * One run in which transactions go one at a time.
 *
 * @param order the thread that makes each move
 */
public record SerialRun(List<Integer> order, Log log) {}
