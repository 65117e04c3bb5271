/** Refs and atomic blocks. Start at {@link Stm}. */
@NullMarked
package dev.opaline;

import org.jspecify.annotations.NullMarked;
