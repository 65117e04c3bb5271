package dev.opaline.workloads.routing;

import java.util.List;

/**
 * A route as it was laid.
 *
 * @param path the cells in order, both ends included
 */
public record Track(Route route, List<Point> path) {
  /** Copies the path. */
  public Track {
    path = List.copyOf(path);
  }
}
