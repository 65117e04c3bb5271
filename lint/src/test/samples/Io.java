import dev.opaline.*;
import java.io.*;
import java.nio.file.*;
import java.sql.*;
import java.util.List;
import java.util.concurrent.*;
import java.util.logging.Logger;

class Io {
  Stm stm;
  LongRef x;
  Logger log;
  Path path;

  void mistakes(Writer out, Statement sql, Executor pool) throws Exception {
    stm.atomic(tx -> System.out.println(x.get(tx))); // StmIo
    stm.read(tx -> Files.readString(path)); // StmIo
    stm.atomic(tx -> new FileWriter("a")); // StmIo
    stm.atomic(tx -> out.write("a")); // StmIo
    stm.atomic(tx -> log.info("sold")); // StmIo
    stm.atomic(tx -> sql.executeUpdate("a")); // StmIo
    stm.atomic(tx -> pool.execute(() -> {})); // StmIo
    stm.atomic(tx -> new Thread(() -> {}).start()); // StmIo
    stm.atomic(tx -> List.of(1).forEach(System.out::println)); // StmIo
    stm.atomic(tx -> {
      tx.afterAbort(() -> System.out.println("again"));
      System.out.println("sold"); // StmIo
    });
  }

  void cures() throws Exception {
    stm.atomic(tx -> tx.afterCommit(() -> System.out.println("sold")));
    stm.atomic(tx -> tx.afterCommit(System.out::println));
    stm.atomic(tx -> tx.afterAbort(() -> log.info("again")));
    stm.irrevocable().atomic(tx -> Files.writeString(path, "a"));
    System.out.println("x is " + stm.read(x::get));
  }

  void harmless(Connection db, Statement sql) throws Exception {
    stm.atomic(tx -> log.fine("an attempt"));
    stm.compute(tx -> {
      StringWriter text = new StringWriter();
      new PrintWriter(text).println(x.get(tx));
      text.write("a");
      return text.toString();
    });
    stm.atomic(tx -> {
      tx.afterAbort(() -> path.toFile().delete());
      Files.createFile(path);
    });
    stm.atomic(tx -> {
      tx.afterAbort(() -> rollBack(db));
      sql.executeUpdate("a");
    });
  }

  void rollBack(Connection db) {}
}
