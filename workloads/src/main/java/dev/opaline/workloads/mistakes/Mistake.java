package dev.opaline.workloads.mistakes;

import dev.opaline.Stm;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** The classic mistakes in transactional code. Each is a small program, with a mended twin. */
public enum Mistake {
  CHECK_THEN_ACT(Programs::checkThenAct),
  LOST_UPDATE(Programs::lostUpdate),
  SPLIT_TRANSFER(Programs::splitTransfer),
  SPLIT_AUDIT(Programs::splitAudit),
  WRITE_SKEW(Programs::writeSkew),
  PUT_IF_ABSENT(Programs::putIfAbsent),
  POLL_AFTER_PEEK(Programs::pollAfterPeek),
  EFFECT_IN_BLOCK(Programs::effectInBlock),
  STALE_RESULT(Programs::staleResult),
  MUTATED_VALUE(Programs::mutatedValue),
  NOBODY_WAKES(Programs::nobodyWakes),
  MISSED_SIGNAL(Programs::missedSignal),
  ONE_FORK_AT_A_TIME(Programs::oneForkAtATime),
  IGNORED_TIMEOUT(Programs::ignoredTimeout),
  MISSING_FENCE(Programs::missingFence),
  LEAKED_TXN(Programs::leakedTxn);

  @SuppressWarnings("ImmutableEnumChecker") // A method reference has no state.
  private final Consumer<Programs> program;

  Mistake(Consumer<Programs> program) {
    this.program = program;
  }

  /**
   * Runs the program or its twin once. It throws, or never returns, if the mistake shows.
   *
   * @param parallel runs tasks on threads of their own, and returns when all have ended
   */
  public void run(Stm stm, boolean mended, Consumer<List<Runnable>> parallel) {
    program.accept(new Programs(stm, mended, parallel));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
