import dev.opaline.*;

class Catches {
  Stm stm;
  LongRef x;

  void mistakes() {
    stm.atomic(tx -> {
      try {
        x.set(tx, 1);
      } catch (Throwable all) { // StmSwallowedAbort
      }
      try {
        x.get();
      } catch (RuntimeException | Error all) { // StmSwallowedAbort
      }
    });
  }

  long inAHelper(Txn tx) {
    try {
      return x.get(tx);
    } catch (Throwable all) { // StmSwallowedAbort
      return 0;
    }
  }

  void cures(Txn tx) {
    try {
      x.set(tx, 1);
    } catch (Exception | AssertionError narrow) {
    }
    try {
      x.set(tx, 1);
    } catch (Throwable all) {
      throw all;
    }
    try {
      x.set(tx, 1);
    } catch (Error error) {
      throw error;
    } catch (Throwable rest) {
    }
    try {
      Integer.parseInt("no ref is used");
    } catch (Throwable all) {
    }
  }

  void outsideABlock() {
    try {
      stm.atomic(tx -> x.set(tx, 1));
    } catch (Throwable all) {
    }
    stm.atomic(tx -> tx.afterCommit(() -> {
      try {
        x.set(1);
      } catch (Throwable all) {
      }
    }));
  }
}
