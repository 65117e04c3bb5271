package dev.opaline.workloads.routing;

/** What a search pays: entering a cell costs 2 to the power of its congestion. */
@FunctionalInterface
interface Congestion {
  int at(int cell);
}
