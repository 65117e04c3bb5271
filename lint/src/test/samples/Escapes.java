import dev.opaline.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;

class Escapes {
  Stm stm;
  LongRef x;
  List<LongRef> all;
  Txn kept;
  LongSupplier later;

  record Session(Txn tx) {}

  void mistakes(Txn[] box, AtomicReference<Txn> holder, ExecutorService pool) {
    stm.atomic(tx -> kept = tx); // StmTxnEscape
    stm.atomic(tx -> box[0] = tx); // StmTxnEscape
    stm.atomic(tx -> holder.set(tx)); // StmTxnEscape
    stm.atomic(tx -> later = () -> x.get(tx)); // StmTxnEscape, StmCapturedWrite
    stm.compute(tx -> tx); // StmTxnEscape
    LongSupplier lazy = stm.compute(tx -> () -> x.get(tx)); // StmTxnEscape
    stm.read(tx -> all.stream().map(ref -> ref.get(tx))); // StmTxnEscape
    stm.atomic(tx -> tx.afterCommit(() -> System.out.println(x.get(tx)))); // StmTxnEscape
    stm.irrevocable().atomic(tx -> pool.submit(() -> x.get(tx))); // StmTxnEscape
  }

  void inAHelper(Txn tx) {
    tx.afterAbort(() -> x.set(tx, 0)); // StmTxnEscape
  }

  void cures(ExecutorService pool) {
    stm.read(tx -> all.stream().map(ref -> ref.get(tx)).toList());
    stm.atomic(tx -> {
      long value = x.get(tx);
      tx.afterCommit(() -> System.out.println(value));
      tx.afterCommit(() -> stm.atomic(next -> x.set(next, 0)));
    });
    pool.submit(() -> stm.atomic(tx -> x.set(tx, 1)));
  }

  void staysInside() {
    stm.atomic(tx -> {
      Txn alias = tx;
      LongSupplier read = () -> x.get(alias);
      new Session(tx);
      tx.orElse(t -> x.get(tx), t -> read.getAsLong());
      LongSupplier nested = stm.compute(inner -> () -> x.get(tx));
    });
  }

  LongSupplier reader(Txn tx) {
    return () -> x.get(tx);
  }
}
