/**
 * Lets Kotlin call the API with no type arguments. Each extension has the name and the contract of
 * the method that it stands for.
 *
 * <pre>{@code
 * import dev.opaline.kotlin.*
 *
 * stm.atomic { tx -> balance[tx] -= 10 }
 * }</pre>
 */
module dev.opaline.kotlin {
  requires transitive dev.opaline;
  requires transitive kotlin.stdlib;

  exports dev.opaline.kotlin;
}
