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
 *   <li>Iterators, streams and {@code forEach} go over the contents as they were when these were
 *       made. {@code Iterator.remove} and {@code Entry.setValue} write through. Inside a block a
 *       parallel stream stays on the block's thread.
 *   <li>A call whose interface has no {@link InterruptedException} ignores interrupts.
 * </ul>
 *
 * <p>A collection's own {@code toString} is a <em>glimpse</em> for a debugger: its name and up to a
 * hundred elements. It never waits and joins no transaction, so while the collection is being
 * changed it may show a state that never was. The name, which every factory takes second, also
 * stands for the collection in {@linkplain dev.opaline.Statistics#hotSpots reports}.
 *
 * <p>Null is not a key, a value or an element. A collection's refs cannot be declared, so a block
 * under {@link dev.opaline.Atomic#accessing} cannot use one.
 */
package dev.opaline.collections;
