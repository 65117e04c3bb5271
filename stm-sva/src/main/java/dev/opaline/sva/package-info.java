/** The pessimistic engine, {@link Sva}. */
@NullMarked
package dev.opaline.sva;

import org.jspecify.annotations.NullMarked;
