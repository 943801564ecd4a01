package dev.ninelives.scenarios.internal.agrona;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/** Repeats the two findings on Agrona's own buffer, with nothing of ninelives in between. */
public final class PlainRing {
  private final UnsafeBuffer buffer =
      new UnsafeBuffer(ByteBuffer.allocateDirect(64 + RingBufferDescriptor.TRAILER_LENGTH));
  private final ManyToOneRingBuffer ring = new ManyToOneRingBuffer(buffer);
  private final List<Long> delivered = new ArrayList<>();

  public static void main(String[] arguments) {
    for (int before = 0; before < 4; before++) {
      PlainRing plain = new PlainRing();
      for (int i = 0; i < before; i++) {
        plain.write(1);
      }
      plain.drain();
      plain.delivered.clear();
      plain.stall();
      boolean written = plain.write(2);
      System.out.println("dead claim in slot " + before + ": " + written + " " + plain.drain());
    }
    PlainRing plain = new PlainRing();
    plain.stall();
    plain.writeSlowly(
        1,
        () -> {
          plain.write(2);
          plain.drain();
        });
  }

  private boolean write(long message) {
    return write(ring, message);
  }

  private static boolean write(ManyToOneRingBuffer to, long message) {
    UnsafeBuffer source = new UnsafeBuffer(new byte[Long.BYTES]);
    source.putLong(0, message);
    return to.write(1, source, 0, Long.BYTES);
  }

  /** Leaves what a producer does that dies right after its claim. */
  private void stall() {
    try {
      write(
          ringWithHook(
              () -> {
                throw new CancellationException();
              }),
          0);
    } catch (CancellationException expected) {
      // write() has no finally block, so this ends it as a kill would.
    }
  }

  private void writeSlowly(long message, Runnable meanwhile) {
    boolean written = write(ringWithHook(meanwhile), message);
    System.out.println("slow claim behind a dead one: " + written + " " + drain());
  }

  private ManyToOneRingBuffer ringWithHook(Runnable afterClaim) {
    return new ManyToOneRingBuffer(
        new UnsafeBuffer(buffer) {
          @Override
          public boolean compareAndSetLong(int index, long expected, long value) {
            boolean claimed = super.compareAndSetLong(index, expected, value);
            afterClaim.run();
            return claimed;
          }
        });
  }

  private List<Long> drain() {
    for (int round = 0; round < 10; round++) {
      ring.read((type, from, index, length) -> delivered.add(from.getLong(index)));
      ring.unblock();
    }
    return delivered;
  }
}
