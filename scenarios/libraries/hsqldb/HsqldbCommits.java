import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.hsqldb.jdbc.JDBCDriver;

/** With no write delay, HSQLDB promises that each commit is on disk, and that it recovers alone. */
public final class HsqldbCommits implements FileWorkload {
  private final String tables;
  private final String statement;
  private final boolean mapped;

  public HsqldbCommits(Parameters parameters) {
    tables = parameters.text("tables", "cached");
    statement = parameters.text("between", "CHECKPOINT");
    mapped = parameters.flag("mapped", true);
  }

  @Override
  public void prepare(Path folder) throws SQLException {
    Connection db = open(folder);
    Transfers.create(db);
    Transfers.execute(db, "SHUTDOWN");
  }

  @Override
  public void run(Life life, Path folder) throws SQLException {
    Connection db = open(folder);
    Transfers.commit(db, 1, life);
    Transfers.execute(db, statement);
    Transfers.commit(db, 2, life);
    Transfers.execute(db, "SHUTDOWN");
  }

  @Override
  public void recover(Life life, Path folder) throws SQLException {
    Connection db = open(folder);
    Transfers.commit(db, 10 + life.number(), life);
    Transfers.execute(db, "SHUTDOWN IMMEDIATELY");
  }

  @Override
  public void audit(Life life, Path folder) throws SQLException {
    Connection db = open(folder);
    Transfers.check(db, life);
    Transfers.execute(db, "SHUTDOWN IMMEDIATELY");
  }

  private Connection open(Path folder) throws SQLException {
    Properties settings = new Properties();
    settings.put("hsqldb.write_delay", "false");
    settings.put("hsqldb.lock_file", "false");
    settings.put("hsqldb.default_table_type", tables);
    settings.put("hsqldb.nio_data_file", Boolean.toString(mapped));
    return JDBCDriver.getConnection("jdbc:hsqldb:file:" + folder.resolve("db"), settings);
  }
}
