import org.jspecify.annotations.NullMarked;

/** Opaline's optimistic engine. Start at {@link dev.opaline.tl2.Tl2}. */
@NullMarked
module dev.opaline.tl2 {
  requires transitive dev.opaline;
  requires dev.opaline.fences;
  requires static org.jspecify;

  exports dev.opaline.tl2;
}
