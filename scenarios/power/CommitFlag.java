import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Stores a value in a mapping, sets a flag on another page, and flushes. The kernel writes pages
 * back in any order, so the flag can reach the disk alone. The mend flushes the value first.
 */
public final class CommitFlag implements FileWorkload {
  private static final int PAGE_BYTES = 4096;
  private static final int FLAG = 0;
  private static final int VALUE = PAGE_BYTES;

  private final boolean mended;

  public CommitFlag(Parameters parameters) {
    mended = parameters.flag("mended", false);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.write(folder.resolve("store"), new byte[2 * PAGE_BYTES]);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    MappedByteBuffer store = map(folder);
    store.putLong(VALUE, 42);
    if (mended) {
      store.force(VALUE, Long.BYTES);
    }
    store.putLong(FLAG, 1);
    store.force();
    life.acknowledge("committed");
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    MappedByteBuffer store = map(folder);
    boolean committed = store.getLong(FLAG) == 1;
    if (committed && store.getLong(VALUE) != 42) {
      throw new AssertionError("the flag is set, and the value is " + store.getLong(VALUE));
    }
    if (!committed && life.acknowledged().contains("committed")) {
      throw new AssertionError("an acknowledged commit is gone");
    }
  }

  private static MappedByteBuffer map(Path folder) throws IOException {
    try (FileChannel channel = FileChannel.open(folder.resolve("store"), READ, WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, 2 * PAGE_BYTES);
    }
  }
}
