import org.jspecify.annotations.NullMarked;

/** Grace periods for Opaline's engines. Applications reach them through {@code Stm.fence()}. */
@NullMarked
@SuppressWarnings("module") // The engines are compiled after this module.
open module dev.opaline.fences {
  // Open for an engine on the class path, as dev.opaline is.
  requires static org.jspecify;

  exports dev.opaline.fences to
      dev.opaline.sva,
      dev.opaline.tl2;
}
