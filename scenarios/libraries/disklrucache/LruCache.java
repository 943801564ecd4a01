import com.jakewharton.disklrucache.DiskLruCache;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.file.Path;

/** What was committed to a DiskLruCache that is far from full must stay in it. */
public final class LruCache implements FileWorkload {
  private final int reads;

  public LruCache(Parameters parameters) {
    reads = parameters.integer("reads", 0);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      String key = ("life" + life.number()).repeat(12);
      put(cache, key, life);
      // Each read adds a line to the journal, whose buffer is written whenever it is full.
      for (int i = 0; i < reads; i++) {
        cache.get(key).close();
      }
      put(cache, key + "-2", life);
    }
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    DiskLruCache cache = open(folder);
    for (Object key : life.acknowledged()) {
      DiskLruCache.Snapshot entry = cache.get((String) key);
      assert entry != null : "a committed entry is gone";
      assert entry.getString(0).equals("value of " + key) : "a value is damaged";
    }
  }

  private static DiskLruCache open(Path folder) throws IOException {
    return DiskLruCache.open(folder.toFile(), 1, 1, 1 << 20);
  }

  private static void put(DiskLruCache cache, String key, Life life) throws IOException {
    DiskLruCache.Editor editor = cache.edit(key);
    editor.set(0, "value of " + key);
    editor.commit();
    life.acknowledge(key);
  }
}
