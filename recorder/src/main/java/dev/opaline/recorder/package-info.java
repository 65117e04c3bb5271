/** Checks or records a running program. Start at {@link Recorder}. */
@NullMarked
package dev.opaline.recorder;

import org.jspecify.annotations.NullMarked;
