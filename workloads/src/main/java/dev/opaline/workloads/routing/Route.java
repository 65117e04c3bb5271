package dev.opaline.workloads.routing;

/** Two pads that are to be joined. */
public record Route(Point from, Point to) {
  @Override
  public String toString() {
    return from + " to " + to;
  }
}
