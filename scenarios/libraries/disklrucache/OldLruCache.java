import com.jakewharton.DiskLruCache;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.IOException;
import java.nio.file.Path;

/** One commit to DiskLruCache 1, whose package has another name. */
public final class OldLruCache implements FileWorkload {
  @Override
  public void run(Life life, Path folder) throws IOException {
    try (DiskLruCache cache = DiskLruCache.open(folder.toFile(), 1, 1, 1 << 20)) {
      DiskLruCache.Editor editor = cache.edit("key");
      editor.set(0, "value");
      editor.commit();
      life.acknowledge("committed");
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    DiskLruCache cache = DiskLruCache.open(folder.toFile(), 1, 1, 1 << 20);
    assert life.acknowledged().isEmpty() || cache.get("key") != null : "a committed entry is gone";
  }
}
