import dev.opaline.Block
import dev.opaline.adaptive.Adaptive
import dev.opaline.collections.TxnMap
import dev.opaline.collections.TxnQueue
import dev.opaline.kotlin.*
import java.io.IOException
import java.time.Duration

/** The declared types matter: each result must be inferred, with its nullness. */
fun everydayCalls() {
  val stm = Adaptive.create()
  val count = stm.longRef(0)
  val owner = stm.ref<String?>(null)
  val jobs = TxnQueue.unbounded<String>(stm)
  val stock = TxnMap.create<String, Int>(stm)

  val one: Long = stm.compute { tx -> count.update(tx) { it + 1 } }
  val nobody: String? = stm.snapshot { owner[it] }
  val absent: Int? = stm.read { stock[it, "bolts"] }
  check(one == 1L && nobody == null && absent == null)

  stm.named("restock").atomic { tx ->
    tx.check(count[tx] > 0)
    stock.put(tx, "bolts", 2)
    tx.orElse({ jobs.take(it) }, { jobs.put(it, "sweep") })
    tx.afterCommit { count.add(1) }
  }
  val job: String = stm.withTimeout(Duration.ofSeconds(1)).compute { tx ->
    tx.orElse({ owner[it] ?: it.retry() }, jobs::take)
  }
  check(job == "sweep" && count.get() == 2L && stock.asMap() == mapOf("bolts" to 2))

  val failure = runCatching {
    stm.atomic { tx ->
      count.add(tx, 10)
      tx.commitWith { throw IOException("disk full") }
    }
  }
  check(failure.exceptionOrNull() is IOException && count.get() == 2L)

  stm.privatize { owner[it] = "me" }
  val me: String? = stm.privatizeAndGet { owner.getAndSet(it, null) }
  check(me == "me")

  // The forms that need no extension.
  stm.atomic<RuntimeException> { count.add(it, 1) }
  stm.atomic(Block<IOException> { count.add(it, 1) })
  check(count.get() == 4L)
  println("Kotlin's everyday calls work")
}
