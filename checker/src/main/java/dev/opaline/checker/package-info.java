/** Decides conditions on histories. Start at {@link Checker}. */
@NullMarked
package dev.opaline.checker;

import org.jspecify.annotations.NullMarked;
