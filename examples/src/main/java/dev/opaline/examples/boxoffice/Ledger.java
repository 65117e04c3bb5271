package dev.opaline.examples.boxoffice;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** The bookings in a database. Each method commits by itself, and they share one connection. */
final class Ledger {
  private final Connection database;

  Ledger(Connection database) throws SQLException {
    this.database = database;
    try (Statement sql = database.createStatement()) {
      sql.execute("CREATE TABLE IF NOT EXISTS booking"
          + " (id VARCHAR PRIMARY KEY, show VARCHAR NOT NULL, seats INT NOT NULL)");
    }
  }

  synchronized void insert(Booking booking) throws SQLException {
    try (PreparedStatement sql = database.prepareStatement("INSERT INTO booking VALUES (?,?,?)")) {
      sql.setString(1, booking.id());
      sql.setString(2, booking.show());
      sql.setInt(3, booking.seats());
      sql.executeUpdate();
    }
  }

  synchronized void delete(String id) throws SQLException {
    try (PreparedStatement sql = database.prepareStatement("DELETE FROM booking WHERE id = ?")) {
      sql.setString(1, id);
      sql.executeUpdate();
    }
  }

  synchronized List<Booking> bookings() throws SQLException {
    List<Booking> bookings = new ArrayList<>();
    try (Statement sql = database.createStatement();
        ResultSet rows = sql.executeQuery("SELECT id, show, seats FROM booking")) {
      while (rows.next()) {
        bookings.add(new Booking(rows.getString(1), rows.getString(2), rows.getInt(3)));
      }
    }
    return bookings;
  }
}
