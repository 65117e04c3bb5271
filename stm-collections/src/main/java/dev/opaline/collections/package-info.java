/**
 * Transactional collections, which work on every engine.
 *
 * <p>Methods that take a {@link dev.opaline.Txn} are part of that transaction. Each collection also
 * has a view as one of the JDK's interfaces, with these properties:
 *
 * <ul>
 *   <li>A call joins the block that its thread is in, or else is one transaction. That includes
 *       bulk calls such as {@code putAll} and {@code removeIf}.
 *   <li>A function passed to {@code compute}, {@code merge}, {@code removeIf} and the like runs
 *       inside that transaction, and so may run more than once.
 *   <li>Iterators, streams and {@code forEach} go over a snapshot that is copied when they are
 *       made. {@code Iterator.remove} and {@code Entry.setValue} write through.
 * </ul>
 *
 * <p>Null is not a key, a value or an element. A collection's refs cannot be declared, so a block
 * under {@link dev.opaline.Atomic#accessing} cannot use one.
 */
package dev.opaline.collections;
