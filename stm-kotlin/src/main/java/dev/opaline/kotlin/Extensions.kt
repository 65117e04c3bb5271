// Each of these names the type that Kotlin cannot infer, and calls the method that it stands for.
// They take the API's own interfaces, so a lambda is not wrapped and reports show its source line.
package dev.opaline.kotlin

import dev.opaline.Action
import dev.opaline.Atomic
import dev.opaline.Block
import dev.opaline.Computation
import dev.opaline.Stm
import dev.opaline.Txn

/** Runs a block as one transaction: see [Atomic.atomic]. */
public fun Atomic.atomic(block: Block<Exception>): Unit = atomic<Exception>(block)

/** Runs a block as one transaction, and returns its result: see [Atomic.compute]. */
public fun <T> Atomic.compute(block: Computation<T, Exception>): T = compute<T, Exception>(block)

/** Runs a block that only reads: see [Atomic.read]. */
public fun <T> Atomic.read(block: Computation<T, Exception>): T = read<T, Exception>(block)

/** Runs a block that only reads, on the state of one moment: see [Atomic.snapshot]. */
public fun <T> Atomic.snapshot(block: Computation<T, Exception>): T = snapshot<T, Exception>(block)

/** Runs a block as one transaction, and then a fence: see [Stm.privatize]. */
public fun Stm.privatize(block: Block<Exception>): Unit = privatize<Exception>(block)

/** Runs a block and then a fence, and returns the block's result: see [Stm.privatizeAndGet]. */
public fun <T> Stm.privatizeAndGet(block: Computation<T, Exception>): T =
  privatizeAndGet<T, Exception>(block)

/** Rolls back, and runs the transaction again when what it has read changes: see [Txn.retry]. */
public fun Txn.retry(): Nothing = retry<Nothing>()

/** Runs [first], or [second] if that retries: see [Txn.orElse]. */
public fun <T> Txn.orElse(first: Computation<T, Exception>, second: Computation<T, Exception>): T =
  orElse<T, Exception>(first, second)

/** Commits an outside resource jointly with this transaction: see [Txn.commitWith]. */
public fun Txn.commitWith(action: Action<Exception>): Unit = commitWith<Exception>(action)
