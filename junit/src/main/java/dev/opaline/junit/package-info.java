/** Runs a JUnit Jupiter test on every engine and checks each run. See {@link StmTest}. */
@NullMarked
package dev.opaline.junit;

import org.jspecify.annotations.NullMarked;
