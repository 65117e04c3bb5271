import org.jspecify.annotations.NullMarked;

/** Decides whether histories of transactions are correct. It knows no engine. */
@NullMarked
// The recorder and the explorer are compiled after this module.
@SuppressWarnings("module")
module dev.opaline.checker {
  requires com.carrotsearch.hppc;
  requires com.fasterxml.jackson.core;
  requires static org.jspecify;

  exports dev.opaline.checker;
  exports dev.opaline.checker.event to
      dev.opaline.explorer,
      dev.opaline.recorder;
  exports dev.opaline.checker.format to
      dev.opaline.recorder;
  exports dev.opaline.checker.live to
      dev.opaline.recorder;
  exports dev.opaline.checker.race to
      dev.opaline.recorder;
}
