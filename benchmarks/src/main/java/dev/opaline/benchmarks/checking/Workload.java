package dev.opaline.benchmarks.checking;

import java.util.Locale;

/** What the simulated transactions do. Each uses two variables, and a quarter only read. */
enum Workload {
  UPDATES_FEW(16, false, true),
  UPDATES_MANY(1000, false, true),
  BLIND_FEW(16, true, true),
  BLIND_MANY(1000, true, true),

  /** Transfers of small amounts, so that balances repeat. */
  BANK(64, false, false);

  final int variables;

  /** Whether a writer reads nothing of what it writes. */
  final boolean blind;

  final boolean uniqueWrites;

  Workload(int variables, boolean blind, boolean uniqueWrites) {
    this.variables = variables;
    this.blind = blind;
    this.uniqueWrites = uniqueWrites;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
