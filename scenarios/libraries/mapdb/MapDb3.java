import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import org.mapdb.DB;
import org.mapdb.DBMaker;

/**
 * With transactions, MapDB 3 promises that a commit is atomic and that a crash corrupts nothing.
 */
public final class MapDb3 implements FileWorkload {
  private final boolean mapped;
  private final boolean exists;

  public MapDb3(Parameters parameters) {
    mapped = parameters.flag("mapped", false);
    exists = parameters.flag("exists", true);
  }

  @Override
  public void prepare(Path folder) {
    if (exists) {
      try (DB db = open(folder)) {
        db.atomicLong("savings", 100).create();
        db.atomicLong("checking", 0).create();
        db.commit();
      }
    }
  }

  @Override
  public void run(Life life, Path folder) {
    try (DB db = open(folder)) {
      if (exists) {
        db.atomicLong("savings").open().addAndGet(-30);
        db.atomicLong("checking").open().addAndGet(30);
        db.commit();
        life.acknowledge("moved");
      }
    }
  }

  @Override
  public void audit(Life life, Path folder) {
    try (DB db = open(folder)) {
      if (exists) {
        long savings = db.atomicLong("savings").open().get();
        long checking = db.atomicLong("checking").open().get();
        assert savings + checking == 100 : "half a commit: " + savings + " and " + checking;
        assert checking == 30 || life.acknowledged().isEmpty() : "the commit is lost";
      }
    }
  }

  private DB open(Path folder) {
    DBMaker.Maker maker = DBMaker.fileDB(folder.resolve("db").toFile()).transactionEnable();
    return (mapped ? maker.fileMmapEnable().fileMmapPreclearDisable() : maker).make();
  }
}
