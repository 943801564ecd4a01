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
 * Processes add to a counter in a mapped file, each under the guard that the parameter {@code lock}
 * names. Around that they take thousands of steps that do not matter, as a real library does.
 */
public final class SharedCounter implements FileWorkload {
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final int OWNER = 0;
  private static final int COUNTER = 8;
  private static final int OWN_AREA_BYTES = 1_024;
  private static final long TIME_OUT_MILLIS = 15_000;

  private final String lock;
  private final int padding;
  private MappedByteBuffer shared;

  public SharedCounter(Parameters parameters) {
    lock = parameters.text("lock", "none");
    padding = parameters.integer("padding", 0);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.write(folder.resolve("counter"), new byte[4 * OWN_AREA_BYTES]);
  }

  @Override
  public void run(Life life, Path folder) throws Exception {
    try (FileChannel file = open(folder)) {
      pad(life);
      switch (lock) {
        case "none" -> add(life);
        case "file" -> {
          file.lock();
          addInside(life);
        }
        default -> {
          acquire();
          addInside(life);
          WORD.compareAndSet(shared, OWNER, ProcessHandle.current().pid(), 0L);
        }
      }
      pad(life);
    }
  }

  @Override
  public void recover(Life life, Path folder) throws Exception {
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    open(folder).close();
    long count = shared.getLong(COUNTER);
    int told = life.acknowledged().size();
    assert count >= told : told + " additions were acknowledged, and the counter is " + count;
  }

  private FileChannel open(Path folder) throws IOException {
    FileChannel file =
        FileChannel.open(
            folder.resolve("counter"), StandardOpenOption.READ, StandardOpenOption.WRITE);
    shared = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size());
    return file;
  }

  private void acquire() throws InterruptedException {
    long self = ProcessHandle.current().pid();
    long seen = 0;
    long since = 0;
    while (!WORD.compareAndSet(shared, OWNER, 0L, self)) {
      long owner = (long) WORD.getVolatile(shared, OWNER);
      since = owner == seen ? since : System.currentTimeMillis();
      seen = owner;
      boolean late =
          lock.equals("time-out") && System.currentTimeMillis() - since > TIME_OUT_MILLIS;
      if (late || (lock.equals("pid") && owner != 0 && ProcessHandle.of(owner).isEmpty())) {
        WORD.compareAndSet(shared, OWNER, owner, 0L);
      } else {
        Thread.sleep(10);
      }
    }
  }

  private void addInside(Life life) {
    life.enter();
    add(life);
    life.leave();
  }

  private void add(Life life) {
    shared.putLong(COUNTER, shared.getLong(COUNTER) + 1);
    life.acknowledge(life.id());
  }

  private void pad(Life life) {
    int area = (life.process() + 1) * OWN_AREA_BYTES;
    for (int i = 0; i < padding; i++) {
      shared.put(
          area + i,
          (byte) (shared.get(area + 2 * i) + shared.get(area + 3 * i) + shared.get(area + 4 * i)));
    }
  }
}
