package dev.opaline.benchmarks.core;

import org.multiverse.api.TxnFactoryBuilder;
import org.multiverse.stms.gamma.GammaStm;

/** The settings that both Multiverse contenders share. */
final class MultiverseSettings {
  private MultiverseSettings() {}

  static TxnFactoryBuilder tuned(GammaStm stm) {
    return stm.newTxnFactoryBuilder()
        .setSpeculative(true)
        // Every write changes its value, so the check saves nothing, and it rules out lean mode.
        .setDirtyCheckEnabled(false)
        // By default a transaction that is unlucky 1,000 times throws.
        .setMaxRetries(Integer.MAX_VALUE);
  }
}
