/** Short programs, each whole in one file so that it can be copied or run from source. */
@NullMarked
package dev.opaline.examples;

import org.jspecify.annotations.NullMarked;
