import org.jspecify.annotations.NullMarked;

/** Records and checks a running memory. Start at {@link dev.opaline.recorder.Recorder}. */
@NullMarked
module dev.opaline.recorder {
  requires transitive dev.opaline;
  requires transitive dev.opaline.checker;
  requires com.carrotsearch.hppc;
  requires com.github.benmanes.caffeine;
  requires org.jctools.core.jdk11;
  requires static org.jspecify;

  exports dev.opaline.recorder;
}
