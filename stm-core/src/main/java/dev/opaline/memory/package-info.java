/**
 * The {@link dev.opaline.Stm} of every engine, which makes refs and hands blocks to the runtime.
 */
package dev.opaline.memory;
