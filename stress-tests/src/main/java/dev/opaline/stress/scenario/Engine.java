package dev.opaline.stress.scenario;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;

/**
 * The one memory that all samples on an engine share, each with refs of its own. A memory for each
 * sample would be slow to make, and too young for TL2's commits ever to share a version.
 */
record Engine(Stm stm, boolean needsDeclarations) {
  static final Engine TL2 = new Engine(Tl2.create(), false);
  static final Engine SVA = new Engine(Sva.create(), true);
  static final Engine GLOBAL_LOCK = new Engine(GlobalLock.create(), false);

  /**
   * Runs blocks as this engine's users would. Without a declaration SVA runs a block alone, and
   * with one the others leave their fastest paths.
   */
  Atomic using(Access access) {
    return needsDeclarations ? stm.accessing(access) : stm;
  }
}
