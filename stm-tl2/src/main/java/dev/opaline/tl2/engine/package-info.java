/** The TL2 algorithm, which the adaptive engine uses too. Start at {@link Tl2Attempt}. */
package dev.opaline.tl2.engine;
