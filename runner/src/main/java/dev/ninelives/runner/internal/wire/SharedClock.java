package dev.ninelives.runner.internal.wire;

import static java.util.Objects.requireNonNull;

import dev.ninelives.runner.internal.life.LifeIds;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * What the workers of a free batch share beside the region, in a mapped file that the harness
 * makes: a counter that orders their reports, and for each trial a counter at which its first lives
 * meet, which of its lives are alive, and its acknowledgements. A kill at any moment leaves it
 * usable.
 *
 * <pre>
 * header  the time, the bytes of the log in use, the count of processes, where the log starts
 * trial   lives that have arrived, its latest acknowledgement, then each process's present life
 * log     for each acknowledgement the place of the one before it, its length, and its value
 * </pre>
 */
public final class SharedClock {
  private static final VarHandle WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final int TIME = 0;
  private static final int LOG_USED = 8;
  private static final int PROCESSES = 16;
  private static final int LOG_START = 24;
  private static final int LINE_BYTES = 64;
  private static final int LATEST_ACKNOWLEDGEMENT = 8;
  private static final int LIVES = 16;
  private static final int RECORD_HEAD_BYTES = 16;
  private static final int NOBODY = -1;

  /** The file is sparse, so the log takes only what is used of this. */
  private static final int LOG_BYTES = 64 << 20;

  private final MappedByteBuffer file;
  private final int processes;

  public SharedClock(Path path) throws IOException {
    try (FileChannel channel =
        FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      file = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
    }
    processes = (int) get(PROCESSES);
  }

  public static SharedClock create(Path path, int trials, int processes) throws IOException {
    int logStart = offset(trials, processes);
    ByteBuffer head = ByteBuffer.allocate(logStart).order(ByteOrder.nativeOrder());
    Files.write(path, head.putLong(PROCESSES, processes).putLong(LOG_START, logStart).array());
    try (RandomAccessFile open = new RandomAccessFile(path.toFile(), "rw")) {
      open.setLength((long) logStart + LOG_BYTES);
    }
    return new SharedClock(path);
  }

  /** Returns a time later than all that were returned before, in any process. */
  public long tick() {
    return (long) WORDS.getAndAdd(file, TIME, 1L);
  }

  /** Adds to the count of a trial's lives that are ready, and returns the sum. */
  public long arrive(int trial, long lives) {
    return (long) WORDS.getAndAdd(file, offset(trial, processes), lives) + lives;
  }

  /** Says which life of a process is alive from now on. At first that is life 0. */
  public void beginLife(int trial, int process, int number) {
    WORDS.setVolatile(file, lifeOffset(trial, process), (long) number);
  }

  /** Says that a process has no life that is alive. */
  public void endLife(int trial, int process) {
    beginLife(trial, process, NOBODY);
  }

  /** Says whether the life of a process with this id has neither crashed nor finished. */
  public boolean isAlive(int trial, long id) {
    for (int process = 0; process < processes; process++) {
      int number = (int) get(lifeOffset(trial, process));
      if (number != NOBODY && id == LifeIds.of(process, number, processes)) {
        return true;
      }
    }
    return false;
  }

  /** Appends to a trial's acknowledgements, with one compare-and-swap once the value is written. */
  public void acknowledge(int trial, Object value) throws IOException {
    ByteBuffer bytes = new Encoder().value(value).written();
    int length = bytes.remaining();
    long room = RECORD_HEAD_BYTES + (length + 7L) / 8 * 8;
    long place = get(LOG_START) + (long) WORDS.getAndAdd(file, LOG_USED, room);
    if (place + room > file.capacity()) {
      throw new IOException(
          "the trials of one batch acknowledged more than "
              + (LOG_BYTES >> 20)
              + " MiB; use fewer lanes");
    }
    int record = (int) place;
    WORDS.setVolatile(file, record + Long.BYTES, (long) length);
    file.put(record + RECORD_HEAD_BYTES, bytes, bytes.position(), length);
    int latest = offset(trial, processes) + LATEST_ACKNOWLEDGEMENT;
    long before;
    do {
      before = get(latest);
      WORDS.setVolatile(file, record, before);
    } while (!WORDS.compareAndSet(file, latest, before, place));
  }

  /** Returns a trial's acknowledgements, in order. */
  public List<Object> acknowledged(int trial) throws IOException {
    Deque<Object> values = new ArrayDeque<>();
    int record = (int) get(offset(trial, processes) + LATEST_ACKNOWLEDGEMENT);
    for (; record != 0; record = (int) get(record)) {
      ByteBuffer bytes = file.slice(record + RECORD_HEAD_BYTES, (int) get(record + Long.BYTES));
      values.push(requireNonNull(new Decoder(bytes).value()));
    }
    return List.copyOf(values);
  }

  private long get(int offset) {
    return (long) WORDS.getVolatile(file, offset);
  }

  private int lifeOffset(int trial, int process) {
    return offset(trial, processes) + LIVES + Long.BYTES * process;
  }

  private static int offset(int trial, int processes) {
    int lines = (LIVES + Long.BYTES * processes + LINE_BYTES - 1) / LINE_BYTES;
    return LINE_BYTES * (1 + trial * lines);
  }
}
