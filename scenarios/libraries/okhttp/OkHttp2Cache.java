import com.squareup.okhttp.internal.DiskLruCache;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Path;

/** The store behind OkHttp 2's cache. One kill must not cost the entries of an earlier day. */
public final class OkHttp2Cache implements FileWorkload {
  private static final String OLD = "0123456789abcdef".repeat(2);

  @Override
  public void prepare(Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      put(cache, OLD);
    }
  }

  /** Each hit adds a line to the journal, whose buffer is written whenever it is full. */
  @Override
  public void run(Life life, Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      for (int i = 0; i < 60; i++) {
        cache.get(OLD).close();
      }
    }
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      put(cache, "new");
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    assert open(folder).get(OLD) != null : "the old entry is gone";
  }

  private static DiskLruCache open(Path folder) throws IOException {
    return DiskLruCache.open(folder.toFile(), 1, 1, 1 << 20);
  }

  private static void put(DiskLruCache cache, String key) throws IOException {
    DiskLruCache.Editor editor = cache.edit(key);
    editor.set(0, "a response");
    editor.commit();
  }
}
