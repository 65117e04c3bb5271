import org.jspecify.annotations.NullMarked;

/** Opaline's API and its reference engine. Start at {@link dev.opaline.Stm}. */
@NullMarked
@SuppressWarnings("module") // The engines are compiled after this module.
module dev.opaline {
  requires jdk.jfr;
  requires static org.jspecify;

  exports dev.opaline;
  exports dev.opaline.observer;
  exports dev.opaline.engine to
      dev.opaline.sva,
      dev.opaline.tl2;
}
