package io.aeron; // a publication's constructor is private to this package

import static io.aeron.logbuffer.LogBufferDescriptor.LOG_META_DATA_LENGTH;
import static io.aeron.logbuffer.LogBufferDescriptor.PAGE_MIN_SIZE;
import static io.aeron.logbuffer.LogBufferDescriptor.PARTITION_COUNT;
import static io.aeron.logbuffer.LogBufferDescriptor.TERM_MIN_LENGTH;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import io.aeron.logbuffer.FrameDescriptor;
import io.aeron.logbuffer.LogBufferDescriptor;
import io.aeron.logbuffer.LogBufferUnblocker;
import io.aeron.protocol.DataHeaderFlyweight;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.status.AtomicLongPosition;

/** A publisher that dies in an offer blocks the log only until the media driver unblocks it. */
public final class LogBuffer implements FileWorkload {
  private static final int TERM = TERM_MIN_LENGTH;
  private static final int START = TERM - 96; // so the second message starts the next term

  @Override
  public void prepare(Path folder) throws IOException {
    byte[] log = new byte[(int) LogBufferDescriptor.computeLogLength(TERM, PAGE_MIN_SIZE)];
    var meta = new UnsafeBuffer(log, log.length - LOG_META_DATA_LENGTH, LOG_META_DATA_LENGTH);
    LogBufferDescriptor.termLength(meta, TERM);
    LogBufferDescriptor.pageSize(meta, PAGE_MIN_SIZE);
    LogBufferDescriptor.mtuLength(meta, 1408);
    LogBufferDescriptor.storeDefaultFrameHeader(
        meta, DataHeaderFlyweight.createDefaultHeader(1, 1, 0));
    LogBufferDescriptor.rawTail(meta, 0, LogBufferDescriptor.packTail(0, START));
    LogBufferDescriptor.initialiseTailWithTermId(meta, 1, 1 - PARTITION_COUNT);
    LogBufferDescriptor.initialiseTailWithTermId(meta, 2, 2 - PARTITION_COUNT);
    Files.write(folder.resolve("log"), log);
  }

  @Override
  public void run(Life life, Path folder) {
    offer(open(folder), 1, life);
    offer(open(folder), 2, life);
  }

  @Override
  public void recover(Life life, Path folder) {
    read(open(folder));
  }

  @Override
  public void audit(Life life, Path folder) {
    LogBuffers log = open(folder);
    read(log);
    List<Object> sent = new ArrayList<>(life.acknowledged());
    offer(log, 3, life);
    sent.add(3L);
    List<Long> received = read(log);
    assert received.containsAll(sent) : "sent " + sent + ", received " + received;
    assert List.of(1L, 2L, 3L).containsAll(received) : "a message is damaged: " + received;
  }

  private static LogBuffers open(Path folder) {
    return new LogBuffers(folder.resolve("log").toString());
  }

  private static void offer(LogBuffers log, long number, Life life) {
    var limit = new AtomicLongPosition(0, Long.MAX_VALUE);
    var publication = new ConcurrentPublication(null, "aeron:ipc", 1, 1, limit, 0, log, 1, 1);
    UnsafeBuffer message = new UnsafeBuffer(new byte[Long.BYTES]);
    message.putLong(0, number);
    long result = publication.offer(message);
    if (result == Publication.ADMIN_ACTION) {
      result = publication.offer(message);
    }
    assert result > 0 : "the offer is refused: " + result;
    life.acknowledge(number);
  }

  /** Reads as a subscriber does. Where it is stuck, it does what the driver does after a while. */
  private static List<Long> read(LogBuffers log) {
    UnsafeBuffer[] terms = log.duplicateTermBuffers();
    List<Long> messages = new ArrayList<>();
    for (int position = START; ; ) {
      UnsafeBuffer term = terms[position / TERM];
      int offset = position % TERM;
      int length = FrameDescriptor.frameLengthVolatile(term, offset);
      if (length > 0) {
        if (!FrameDescriptor.isPaddingFrame(term, offset)) {
          messages.add(term.getLong(offset + DataHeaderFlyweight.HEADER_LENGTH));
        }
        position += BitUtil.align(length, FrameDescriptor.FRAME_ALIGNMENT);
      } else if (!LogBufferUnblocker.unblock(terms, log.metaDataBuffer(), position, TERM)) {
        return messages;
      }
    }
  }
}
