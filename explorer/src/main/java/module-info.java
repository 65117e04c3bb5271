import org.jspecify.annotations.NullMarked;

/**
 * Tries every order of a scenario's transactions. Start at {@link dev.opaline.explorer.Explorer}.
 */
@NullMarked
module dev.opaline.explorer {
  requires transitive dev.opaline;
  requires dev.opaline.checker;
  requires java.management;
  requires static org.jspecify;

  exports dev.opaline.explorer;
}
