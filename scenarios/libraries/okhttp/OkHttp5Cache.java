import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Path;
import okhttp3.internal.cache.DiskLruCache;
import okhttp3.internal.concurrent.TaskRunner;
import okio.BufferedSink;
import okio.FileSystem;
import okio.Okio;

/** The store behind today's cache. An entry has two values, which a commit replaces at once. */
public final class OkHttp5Cache implements FileWorkload {
  private static final String OLD = "0123456789abcdef".repeat(7);

  @Override
  public void prepare(Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      put(cache, OLD, "first");
      put(cache, "replaced", "first");
    }
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (DiskLruCache cache = open(folder)) {
      get(cache, "replaced");
      // Enough hits for the journal's next write to cross a page, where a kill can cut a line.
      for (int i = 0; i < 40; i++) {
        cache.get(OLD).close();
      }
      put(cache, "replaced", "life " + life.number());
    }
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    run(life, folder);
  }

  /** The last life was not killed, so its commit must be there. */
  @Override
  public void audit(Life life, Path folder) throws IOException {
    DiskLruCache cache = open(folder);
    assert "first".equals(get(cache, OLD)) : "the old entry is gone";
    assert get(cache, "replaced").startsWith("life") : "the last commit is gone";
  }

  private static DiskLruCache open(Path folder) {
    okio.Path path = okio.Path.get(folder);
    return new DiskLruCache(FileSystem.SYSTEM, path, 1, 2, 1 << 20, TaskRunner.INSTANCE);
  }

  private static void put(DiskLruCache cache, String key, String value) throws IOException {
    DiskLruCache.Editor editor = cache.edit(key);
    for (int i = 0; i < 2; i++) {
      try (BufferedSink sink = Okio.buffer(editor.newSink(i))) {
        sink.writeUtf8(value);
      }
    }
    editor.commit();
  }

  private static String get(DiskLruCache cache, String key) throws IOException {
    try (DiskLruCache.Snapshot entry = cache.get(key)) {
      if (entry == null) {
        return "none";
      }
      String value = Okio.buffer(entry.getSource(0)).readUtf8();
      assert value.equals(Okio.buffer(entry.getSource(1)).readUtf8()) : "two commits are mixed";
      return value;
    }
  }
}
