package dev.opaline;

import java.sql.*;
import java.util.function.*;

class Updates {
  Stm stm;
  LongRef x;
  int n;

  void mistakes() {
    x.update(old -> old + n++); // StmCapturedWrite
    stm.atomic(tx -> x.update(tx, old -> old + n++)); // StmCapturedWrite
    stm.named("checkout").atomic(tx -> n++); // StmCapturedWrite
    stm.snapshot(tx -> tx); // StmTxnEscape
  }

  void runsOnce(Connection db, Statement sql) throws SQLException {
    stm.snapshot(tx -> n++);
    stm.named("report").snapshot(tx -> System.out.printf("a"));
    stm.irrevocable().atomic(tx -> x.update(tx, old -> old + n++));
    stm.atomic(tx -> {
      sql.executeUpdate("a");
      tx.commitWith(() -> db.commit());
      tx.commitWith(db::commit);
    });
  }
}

// The checks know the API by its names alone, so these stand in for it.

interface Atomic {
  <X extends Exception> void atomic(Block<X> block) throws X;

  <T> T snapshot(Function<Txn, T> block);

  Atomic named(String name);

  Atomic irrevocable();
}

interface Stm extends Atomic {}

interface Block<X extends Exception> {
  void run(Txn tx) throws X;
}

interface Action<X extends Exception> {
  void run() throws X;
}

interface Txn {
  <X extends Exception> void commitWith(Action<X> action) throws X;
}

interface Shared {}

interface LongRef extends Shared {
  long update(LongUnaryOperator function);

  long update(Txn tx, LongUnaryOperator function);
}
