import org.jspecify.annotations.NullMarked;

/** Opaline's optimistic engine. Start at {@link dev.opaline.tl2.Tl2}. */
@NullMarked
@SuppressWarnings("module") // The 2 is part of the algorithm's name, not a version.
module dev.opaline.tl2 {
  requires transitive dev.opaline;
  requires dev.opaline.fences;
  requires static org.jspecify;

  exports dev.opaline.tl2;
}
