package dev.opaline.examples;

import dev.opaline.IntRef;
import dev.opaline.Stm;
import dev.opaline.adaptive.Adaptive;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.Statement;
import java.util.List;

/**
 * Sells seats in memory and in an embedded database, both or neither. The arguments are a file for
 * the database, and the buyers. The database refuses a name that it has seen, and the name "crash"
 * kills the program between the two commits.
 */
public final class JointCommit {
  private static final int SEATS = 100;

  private final Stm stm = Adaptive.create();
  private final Connection database;
  private final IntRef free;

  /** The database commits first, so after a crash it is never behind. Memory is made from it. */
  private JointCommit(Connection database) throws SQLException {
    this.database = database;
    try (Statement sql = database.createStatement()) {
      sql.execute("CREATE TABLE IF NOT EXISTS sale (buyer VARCHAR PRIMARY KEY)");
      ResultSet sold = sql.executeQuery("SELECT COUNT(*) FROM sale");
      sold.next();
      free = stm.intRef("free", SEATS - sold.getInt(1));
    }
    database.setAutoCommit(false);
  }

  public static void main(String[] args) throws SQLException {
    if (args.length == 0) {
      System.err.println("usage: JointCommit DATABASE [BUYER...]");
      System.exit(2);
    }
    // By default H2 writes a commit to its file only some time after it has returned.
    String url = "jdbc:h2:" + Path.of(args[0]).toAbsolutePath() + ";WRITE_DELAY=0";
    try (Connection database = DriverManager.getConnection(url)) {
      new JointCommit(database).run(List.of(args).subList(1, args.length));
    }
  }

  private void run(List<String> buyers) throws SQLException {
    System.out.println("opened with " + free.get() + " free");
    for (String buyer : buyers) {
      try {
        sell(buyer);
        System.out.println("sold to " + buyer + ", " + free.get() + " free");
      } catch (SQLIntegrityConstraintViolationException refused) {
        System.out.println(buyer + " has a seat already, still " + free.get() + " free");
      }
    }
  }

  private void sell(String buyer) throws SQLException {
    stm.atomic(tx -> {
      if (free.update(tx, seats -> seats - 1) < 0) {
        throw new IllegalStateException("sold out");
      }
      // The block may run again, but the action runs once, so all the SQL goes there.
      tx.commitWith(() -> store(buyer));
    });
  }

  private void store(String buyer) throws SQLException {
    try (PreparedStatement insert = database.prepareStatement("INSERT INTO sale VALUES (?)")) {
      insert.setString(1, buyer);
      insert.executeUpdate();
      database.commit();
    } catch (SQLException failure) {
      database.rollback();
      throw failure;
    }
    if (buyer.equals("crash")) {
      Runtime.getRuntime().halt(1);
    }
  }
}
