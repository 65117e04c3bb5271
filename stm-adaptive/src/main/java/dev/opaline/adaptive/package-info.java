/** The engine to start with, {@link Adaptive}. */
@NullMarked
package dev.opaline.adaptive;

import org.jspecify.annotations.NullMarked;
