package dev.opaline.cli;

import java.util.Locale;

/** The workloads that {@code run} offers. */
enum WorkloadName {
  BANK,
  ROUTING;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
