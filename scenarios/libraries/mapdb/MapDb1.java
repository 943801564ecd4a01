import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;
import org.mapdb.DB;
import org.mapdb.DBMaker;

/** MapDB 1 has a write-ahead log by default, so a store must open after any kill. */
public final class MapDb1 implements FileWorkload {
  @Override
  public void prepare(Path folder) {
    DB db = open(folder);
    db.getAtomicLong("count").set(1);
    db.commit();
    db.close();
  }

  @Override
  public void run(Life life, Path folder) {
    DB db = open(folder);
    db.getAtomicLong("count").set(2);
    db.commit();
    life.acknowledge("committed");
    db.close();
  }

  @Override
  public void audit(Life life, Path folder) {
    long count = open(folder).getAtomicLong("count").get();
    assert count == 2 || (count == 1 && life.acknowledged().isEmpty()) : "the count is " + count;
  }

  private static DB open(Path folder) {
    return DBMaker.newFileDB(folder.resolve("db").toFile()).make();
  }
}
