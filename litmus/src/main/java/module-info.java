import org.jspecify.annotations.NullMarked;

/** Litmus programs for the command line. Nothing here is API. */
@NullMarked
module dev.opaline.litmus {
  requires dev.opaline.adaptive;
  requires dev.opaline.checker;
  requires dev.opaline.sva;
  requires dev.opaline.tl2;
  requires org.objectweb.asm.tree;
  requires static org.jspecify;
}
