import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Processes add to two words that must stay equal. Whoever finds the lock's owner dead repairs
 * them. The broken version does so before it has taken the lock over, which takes one kill and one
 * switch to show.
 */
public final class StaleRepair implements FileWorkload {
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final int OWNER = 0;
  private static final int COUNT = 8;
  private static final int COPY = 16;
  private static final int OWN_AREA_BYTES = 1_024;

  private final boolean mended;
  private final int padding;
  private MappedByteBuffer shared;

  public StaleRepair(Parameters parameters) {
    mended = parameters.flag("mended", false);
    padding = parameters.integer("padding", 0);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.write(folder.resolve("pair"), new byte[4 * OWN_AREA_BYTES]);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    map(folder);
    pad(life);
    while (!WORD.compareAndSet(shared, OWNER, 0L, life.id()) && !takeOver(life)) {
      Thread.sleep(1);
    }
    long next = shared.getLong(COUNT) + 1;
    shared.putLong(COUNT, next);
    shared.putLong(COPY, next);
    life.acknowledge(next);
    WORD.setVolatile(shared, OWNER, 0L);
    pad(life);
  }

  private boolean takeOver(Life life) {
    long owner = (long) WORD.getVolatile(shared, OWNER);
    if (owner == 0
        || life.isAlive(owner)
        || (mended && !WORD.compareAndSet(shared, OWNER, owner, life.id()))) {
      return false;
    }
    shared.putLong(COUNT, shared.getLong(COPY));
    return mended || WORD.compareAndSet(shared, OWNER, owner, life.id());
  }

  @Override
  public void recover(Life life, Path folder) throws Exception {
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    map(folder);
    long count = shared.getLong(COUNT);
    int told = life.acknowledged().size();
    assert count >= told : told + " additions were acknowledged, and the count is " + count;
  }

  private void map(Path folder) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            folder.resolve("pair"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      shared = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size());
    }
  }

  /** Takes steps that do not matter, as a real library does by the thousand. */
  private void pad(Life life) {
    int area = (life.process() + 1) * OWN_AREA_BYTES;
    for (int i = 0; i < padding; i++) {
      shared.put(
          area + i,
          (byte) (shared.get(area + 2 * i) + shared.get(area + 3 * i) + shared.get(area + 4 * i)));
    }
  }
}
