import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.apache.derby.jdbc.BasicEmbeddedDataSource40;

/** Derby promises that each commit is on disk, and that it recovers when it next boots. */
public final class DerbyCommits implements FileWorkload {
  private static final String SHUT_DOWN = "08006";

  private final String statement;

  public DerbyCommits(Parameters parameters) {
    statement = parameters.text("between", "CALL SYSCS_UTIL.SYSCS_CHECKPOINT_DATABASE()");
  }

  @Override
  public void prepare(Path folder) throws SQLException {
    Transfers.create(connect(folder, "create=true"));
    shutDown(folder);
  }

  @Override
  public void run(Life life, Path folder) throws SQLException {
    Connection db = connect(folder, "");
    Transfers.commit(db, 1, life);
    Transfers.execute(db, statement);
    Transfers.commit(db, 2, life);
    shutDown(folder);
  }

  @Override
  public void recover(Life life, Path folder) throws SQLException {
    connect(folder, "");
    shutDown(folder);
  }

  @Override
  public void audit(Life life, Path folder) throws SQLException {
    Transfers.check(connect(folder, ""), life);
    shutDown(folder);
  }

  private static Connection connect(Path folder, String attributes) throws SQLException {
    var source = new BasicEmbeddedDataSource40();
    source.setDatabaseName(folder.resolve("db").toString());
    source.setConnectionAttributes(attributes);
    return source.getConnection();
  }

  private static void shutDown(Path folder) throws SQLException {
    try {
      connect(folder, "shutdown=true");
    } catch (SQLException e) {
      if (!e.getSQLState().equals(SHUT_DOWN)) {
        throw e;
      }
    }
  }
}
