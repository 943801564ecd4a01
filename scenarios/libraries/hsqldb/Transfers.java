import dev.ninelives.objects.Life;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.TreeMap;

/** Transactions for any SQL database. Each adds two rows whose amounts cancel out. */
final class Transfers {
  private Transfers() {}

  static void create(Connection db) throws SQLException {
    execute(db, "CREATE TABLE entries (id INT PRIMARY KEY, amount INT, note VARCHAR(2000))");
  }

  static void commit(Connection db, int number, Life life) throws SQLException {
    db.setAutoCommit(false);
    String note = "'" + "x".repeat(1500) + "'";
    execute(db, "INSERT INTO entries VALUES (" + number + ", 5, " + note + ")");
    execute(db, "INSERT INTO entries VALUES (" + -number + ", -5, " + note + ")");
    db.commit();
    life.acknowledge(number);
    db.setAutoCommit(true);
  }

  static void check(Connection db, Life life) throws SQLException {
    var amounts = new TreeMap<Long, Integer>();
    try (Statement query = db.createStatement();
        ResultSet rows = query.executeQuery("SELECT * FROM entries ORDER BY id")) {
      while (rows.next()) {
        amounts.put(rows.getLong("id"), rows.getInt("amount"));
        assert rows.getString("note").equals("x".repeat(1500)) : "a row is damaged";
      }
    }
    amounts.forEach(
        (id, amount) -> {
          assert amounts.getOrDefault(-id, 0) == -amount : "half a transaction: " + amounts;
        });
    assert amounts.keySet().containsAll(life.acknowledged()) : "a commit is lost: " + amounts;
  }

  static void execute(Connection db, String sql) throws SQLException {
    try (Statement statement = db.createStatement()) {
      statement.execute(sql);
    }
  }
}
