import org.jspecify.annotations.NullMarked;

/** Opaline's optimistic engine. Start at {@link dev.opaline.tl2.Tl2}. */
@NullMarked
@SuppressWarnings(
    "module") // The 2 is part of the algorithm's name, and Adaptive is compiled later.
open module dev.opaline.tl2 {
  // Open for an engine on the class path, as dev.opaline is.
  requires transitive dev.opaline;
  requires dev.opaline.fences;
  requires static org.jspecify;

  exports dev.opaline.tl2;
  exports dev.opaline.tl2.engine to
      dev.opaline.adaptive;
}
