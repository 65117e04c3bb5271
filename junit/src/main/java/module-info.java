import org.jspecify.annotations.NullMarked;

/** Checked tests of transactional code. Start at {@link dev.opaline.junit.StmTest}. */
@NullMarked
module dev.opaline.junit {
  requires transitive dev.opaline.explorer;
  requires transitive dev.opaline.recorder;
  requires transitive org.junit.jupiter.api;
  requires dev.opaline.adaptive;
  requires dev.opaline.sva;
  requires dev.opaline.tl2;
  requires static org.jspecify;

  exports dev.opaline.junit;

  // JUnit instantiates the extension, which is not public.
  opens dev.opaline.junit to
      org.junit.platform.commons;
}
