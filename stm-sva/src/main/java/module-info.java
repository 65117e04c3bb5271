import org.jspecify.annotations.NullMarked;

/** Opaline's pessimistic engine. Start at {@link dev.opaline.sva.Sva}. */
@NullMarked
module dev.opaline.sva {
  requires transitive dev.opaline;
  requires dev.opaline.fences;
  requires static org.jspecify;

  exports dev.opaline.sva;
}
