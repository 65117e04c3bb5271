package kotlin.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Stands in for the Kotlin compiler's own annotation, and is left out of the jar.
 *
 * <p>Kotlin cannot infer a type that appears only after {@code throws}, and a member always beats
 * an extension of the same name. A member marked so gives way to the extension in
 * {@code stm-kotlin}. The mark must stay without elements, or javac would warn its users that the
 * class is missing.
 */
@Target(ElementType.METHOD)
public @interface LowPriorityInOverloadResolution {}
