import org.jspecify.annotations.NullMarked;

/** Opaline's API and its reference engine. Start at {@link dev.opaline.Stm}. */
@NullMarked
@SuppressWarnings("module") // The engines are compiled after this module.
open module dev.opaline {
  // Open, so that an engine on the class path can link to the internals, which no compiler shows.
  // Surefire before 3.6 puts an engine there that only the tests need.
  requires jdk.jfr;
  requires static org.jspecify;

  exports dev.opaline;
  exports dev.opaline.observer;

  // For the engines.
  exports dev.opaline.cell to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.engine to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.log to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.memory to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.monitor to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.wait to
      dev.opaline.adaptive,
      dev.opaline.explorer,
      dev.opaline.sva,
      dev.opaline.tl2;
  exports dev.opaline.lock to
      dev.opaline.adaptive;

  // For the collections.
  exports dev.opaline.probe to
      dev.opaline.collections;
}
