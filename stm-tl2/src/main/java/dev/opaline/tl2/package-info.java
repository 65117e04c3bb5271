/** The optimistic engine, {@link Tl2}. */
@NullMarked
package dev.opaline.tl2;

import org.jspecify.annotations.NullMarked;
