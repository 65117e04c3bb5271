import dev.opaline.*;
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
