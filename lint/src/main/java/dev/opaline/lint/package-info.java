/**
 * Error Prone checks for code that uses Opaline. Each public class is one check, which Error Prone
 * finds on the processor path.
 *
 * <p>A check warns only where the file that it is reading shows the mistake. {@code BlockCode} says
 * which code is inside a transaction and how often it runs, and the checks say what it must not do.
 */
@NullMarked
package dev.opaline.lint;

import org.jspecify.annotations.NullMarked;
