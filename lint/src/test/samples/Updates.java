import dev.opaline.*;
import dev.opaline.collections.*;
import java.sql.*;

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

  void mistakesInAMapsFunction(TxnMap<String, Integer> map, TxnSortedMap<String, Integer> sorted) {
    stm.atomic(tx -> map.merge(tx, "a", 1, (old, one) -> old + n++)); // StmCapturedWrite
    stm.atomic(tx -> map.compute(tx, "a", (key, old) -> n++)); // StmCapturedWrite
    stm.atomic(tx -> map.computeIfAbsent(tx, "a", key -> n++)); // StmCapturedWrite
    stm.atomic(tx -> map.computeIfPresent(tx, "a", (key, old) -> n++)); // StmCapturedWrite
    stm.atomic(tx -> sorted.replaceAll(tx, (key, old) -> n++)); // StmCapturedWrite
  }

  void harmlessInAMapsFunction(TxnMap<String, Integer> map) {
    stm.atomic(tx -> map.merge(tx, "a", 1, Integer::sum));
    stm.atomic(tx -> map.computeIfAbsent(tx, "a", key -> map.get(tx, "b")));
    stm.irrevocable().atomic(tx -> map.compute(tx, "a", (key, old) -> n++));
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
