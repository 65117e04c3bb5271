import org.jspecify.annotations.NullMarked;

/** Opaline's engine to start with: {@link dev.opaline.adaptive.Adaptive}. */
@NullMarked
@SuppressWarnings("module") // Those that force changes are compiled after this module.
module dev.opaline.adaptive {
  requires transitive dev.opaline;
  requires dev.opaline.tl2;
  requires static org.jspecify;

  exports dev.opaline.adaptive;
  exports dev.opaline.adaptive.engine to
      dev.opaline.litmus;
}
