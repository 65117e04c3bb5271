/** The reference engine, behind {@link dev.opaline.GlobalLock}. */
package dev.opaline.lock;
