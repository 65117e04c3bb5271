/** A seat-booking service over HTTP. All of its concurrency is in {@code BoxOffice}. */
@NullMarked
package dev.opaline.examples.boxoffice;

import org.jspecify.annotations.NullMarked;
