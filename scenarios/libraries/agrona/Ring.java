import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/**
 * Agrona's ring on its own buffer over a mapped file. p0 consumes, and the others produce. When the
 * ring has stood still for a second, the consumer calls {@code unblock()}, as Aeron's driver does.
 */
public final class Ring implements FileWorkload {
  private static final int CAPACITY = 64;

  private final int messages;

  public Ring(Parameters parameters) {
    messages = parameters.integer("messages", 4);
  }

  @Override
  public void prepare(Path folder) {
    IoUtil.unmap(
        IoUtil.mapNewFile(
            folder.resolve("ring").toFile(), CAPACITY + RingBufferDescriptor.TRAILER_LENGTH));
  }

  private static RingBuffer open(Path folder) {
    return new ManyToOneRingBuffer(
        new UnsafeBuffer(IoUtil.mapExistingFile(folder.resolve("ring").toFile(), "ring")));
  }

  @Override
  public void run(Life life, Path folder) throws InterruptedException {
    RingBuffer ring = open(folder);
    if (life.process() > 0) {
      produce(life, ring, messages);
      return;
    }
    List<Object> read = new ArrayList<>();
    for (int stillSeconds = 0; stillSeconds < 3; stillSeconds++) {
      Thread.sleep(1_000);
      long before = ring.consumerPosition();
      ring.read((type, buffer, index, length) -> read.add(buffer.getLong(index)));
      if (ring.consumerPosition() != before || ring.unblock()) {
        stillSeconds = -1;
      }
    }
    life.acknowledge(read);
  }

  @Override
  public void recover(Life life, Path folder) throws InterruptedException {
    Thread.sleep(1_500);
    produce(life, open(folder), 1);
  }

  private static void produce(Life life, RingBuffer ring, int count) {
    UnsafeBuffer message = new UnsafeBuffer(new byte[Long.BYTES]);
    for (int i = 0; i < count; i++) {
      message.putLong(0, 100 * life.id() + i);
      if (ring.write(1, message, 0, Long.BYTES)) {
        life.acknowledge(message.getLong(0));
      }
    }
  }

  /** Each message that the ring accepted must have been delivered, or be delivered now. */
  @Override
  public void audit(Life life, Path folder) {
    RingBuffer ring = open(folder);
    List<Object> missing = new ArrayList<>(life.acknowledged());
    for (Object told : life.acknowledged()) {
      if (told instanceof List<?> delivered) {
        missing.remove(delivered);
        missing.removeAll(delivered);
      }
    }
    long before;
    do {
      before = ring.consumerPosition();
      ring.read((type, buffer, index, length) -> missing.remove((Long) buffer.getLong(index)));
    } while (ring.consumerPosition() != before || ring.unblock());
    assert missing.isEmpty() || ring.size() == 0
        : "unblock() fails, and " + missing + " stay in the ring";
    assert missing.isEmpty() : missing + " are lost";
  }
}
