package dev.ninelives.scenarios.internal.agrona;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * The consumer p0 and some producers on one ring. {@link RingModel} catches a message that is torn,
 * duplicated, skipped or out of order. The audit catches one that stays behind.
 *
 * <p>The write of each message is tried once.
 */
public final class RingWorkload implements Workload {
  private static final int CONSUMER = 0;
  private static final int MESSAGE_TYPE = 1;
  private static final int MAX_MESSAGES = 40;
  private static final int MAX_PRODUCERS = 5;
  private static final long CONSUMER_DIED = -1;

  /** When the consumer calls {@code unblock()}, besides once all producers have finished. */
  private enum Unblock {
    /** At no other time. */
    AT_END,
    /** When the claim at the head is surely a dead producer's, as Agrona's documentation says. */
    WHEN_DEAD,
    /** When it has waited too long, though the producer may only be slow. */
    ON_TIMEOUT
  }

  private final ManyToOneRingBuffer ring;
  private final int messages;
  private final int messageBytes;
  private final Unblock unblock;
  private final boolean excusesDeadClaimAtEnd;

  /** For each producer: how many writes it has begun, plus one once it has finished. */
  private final Register[] begun;

  /** For each producer, a bit for each message whose write returned true. */
  private final Register[] written;

  /** For each producer, a bit for each message that the consumer got. Set when it finishes. */
  private final Register[] delivered;

  private final long[] got;
  private @Nullable Object lastRead;

  public RingWorkload(Memory memory, Parameters parameters) {
    int producers = memory.processes() - 1;
    int capacity = parameters.integer("capacity", 64);
    messages = parameters.integer("messages", 4);
    messageBytes = parameters.integer("message-bytes", 8);
    unblock =
        switch (parameters.text("unblock", "when-dead")) {
          case "at-end" -> Unblock.AT_END;
          case "when-dead" -> Unblock.WHEN_DEAD;
          case "on-timeout" -> Unblock.ON_TIMEOUT;
          default ->
              throw new IllegalArgumentException("unblock must be at-end, when-dead or on-timeout");
        };
    excusesDeadClaimAtEnd = parameters.text("dead-claim-at-the-end", "reported").equals("excused");
    ring =
        new ManyToOneRingBuffer(
            new SteppedBuffer(
                memory.bytes("ring", capacity + RingBufferDescriptor.TRAILER_LENGTH)));
    require("messages", messages, MAX_MESSAGES);
    require("producers", producers, MAX_PRODUCERS);
    require("message-bytes", messageBytes, ring.maxMsgLength());
    begun = memory.registers("begun", producers, 0);
    written = memory.registers("written", producers, 0);
    delivered = memory.registers("delivered", producers, 0);
    got = new long[producers];
  }

  private static void require(String name, int value, int most) {
    if (value < 1 || value > most) {
      throw new IllegalArgumentException(name + " must be from 1 to " + most + ", not " + value);
    }
  }

  @Override
  public void run(Life life) {
    if (life.process() == CONSUMER) {
      consume(life);
    } else {
      produce(life, life.process() - 1);
    }
  }

  /** Agrona promises nothing once the consumer has died, so such a trial checks no more. */
  @Override
  public void recover(Life life) {
    if (life.process() == CONSUMER) {
      delivered[0].write(CONSUMER_DIED);
    } else {
      run(life);
    }
  }

  private void produce(Life life, int producer) {
    long accepted = written[producer].read();
    for (int index = (int) begun[producer].read(); index < messages; index++) {
      begun[producer].write(index + 1L);
      int message = producer * MAX_MESSAGES + index + 1;
      byte[] payload = Payloads.of(message, messageBytes);
      life.invoke("write", message);
      boolean fitted = ring.write(MESSAGE_TYPE, new UnsafeBuffer(payload), 0, messageBytes);
      life.returns(fitted);
      if (fitted) {
        accepted |= 1L << index;
        written[producer].write(accepted);
      }
    }
    begun[producer].write(messages + 1L);
  }

  private void consume(Life life) {
    while (true) {
      if (read(life)) {
        continue;
      }
      if (producersFinished()) {
        break;
      }
      if (isStuck(life)) {
        ring.unblock();
      }
    }
    for (boolean more = true; more; ) {
      more = read(life) || ring.unblock();
    }
    for (int producer = 0; producer < got.length; producer++) {
      delivered[producer].write(got[producer]);
    }
  }

  private boolean producersFinished() {
    for (Register count : begun) {
      if (count.read() <= messages) {
        return false;
      }
    }
    return true;
  }

  private boolean isStuck(Life life) {
    if (unblock == Unblock.AT_END || ring.consumerPosition() == ring.producerPosition()) {
      return false;
    } else if (unblock == Unblock.ON_TIMEOUT) {
      return life.timedOut();
    }
    // The head is claimed. Once each write that is under way has ended, its owner is done or dead.
    for (Register count : begun) {
      long seen = count.read();
      while (seen <= messages && count.read() == seen) {
        Thread.onSpinWait();
      }
    }
    return !read(life);
  }

  /** Reads at most one message, and says whether the consumer got any further, over padding too. */
  private boolean read(Life life) {
    long before = ring.consumerPosition();
    life.invoke("read");
    int count = ring.read(this::onMessage, 1);
    life.returns(lastRead);
    lastRead = null;
    return count > 0 || ring.consumerPosition() != before;
  }

  private void onMessage(int type, DirectBuffer buffer, int index, int length) {
    if (type != MESSAGE_TYPE || length != messageBytes) {
      lastRead = "a record of type " + type + " and " + length + " bytes";
      return;
    }
    byte[] payload = new byte[length];
    buffer.getBytes(index, payload);
    lastRead = Payloads.read(payload, got.length * MAX_MESSAGES);
    if (lastRead instanceof Integer message) {
      got[(message - 1) / MAX_MESSAGES] |= 1L << ((message - 1) % MAX_MESSAGES);
    }
  }

  /** The known fault: all from the head to the end of the buffer is claimed, and has no header. */
  private boolean isUnwrittenToTheEnd() {
    long head = ring.consumerPosition();
    int headIndex = (int) (head % ring.capacity());
    for (int index = headIndex; index < ring.capacity(); index += Long.BYTES) {
      if (ring.buffer().getLong(index) != 0) {
        return false;
      }
    }
    return ring.producerPosition() > head - headIndex + ring.capacity();
  }

  @Override
  public void audit(Life life) {
    if (delivered[0].read() == CONSUMER_DIED) {
      return;
    }
    for (int producer = 0; producer < got.length; producer++) {
      long missing = written[producer].read() & ~delivered[producer].read();
      if (missing != 0 && !(excusesDeadClaimAtEnd && isUnwrittenToTheEnd())) {
        int message = producer * MAX_MESSAGES + Long.numberOfTrailingZeros(missing) + 1;
        throw new AssertionError(
            "message "
                + message
                + " was written and never delivered, and unblock() returns false"
                + " with the head at "
                + ring.consumerPosition()
                + " and the tail at "
                + ring.producerPosition());
      }
    }
  }
}
