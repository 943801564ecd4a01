package dev.ninelives.runner.internal.wire;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;

/**
 * The mapped file in which a worker reports. A report costs no system call, and what is committed
 * outlives a SIGKILL, an exit or a hang, so the harness always knows how far each life came.
 *
 * <pre>
 *  0  end of the committed reports     8  steps that free lives have taken, roughly
 *  4  the life that has the turn      16  reports
 * </pre>
 */
public final class Journal {
  private static final int END = 0;
  private static final int TURN = 4;
  private static final int FREE_STEPS = 8;
  private static final int HEADER_BYTES = 16;

  private final File file;
  private final Encoder encoder = new Encoder();
  private final MappedByteBuffer header;
  private MappedByteBuffer bytes;

  /** Creates the file, on the worker's side. */
  public Journal(File file) throws IOException {
    this.file = file;
    try (RandomAccessFile open = new RandomAccessFile(file, "rw")) {
      // A write call says so if the disk is full, where a store into the mapping would only fault.
      open.write(new byte[HEADER_BYTES]);
    }
    header = map(file, 1 << 20);
    bytes = header;
    clear();
  }

  /** Forgets all reports. The harness has read them. */
  public synchronized void clear() {
    bytes.position(HEADER_BYTES);
    header.putInt(END, HEADER_BYTES);
  }

  public synchronized void append(Report report) throws IOException {
    report.write(encoder.clear());
    ByteBuffer record = encoder.written();
    if (bytes.remaining() < record.remaining()) {
      int end = bytes.position();
      bytes = map(file, 2L * (end + record.remaining())).position(end);
    }
    bytes.put(record);
    VarHandle.releaseFence();
    header.putInt(END, bytes.position());
  }

  public void turnOf(int life) {
    header.putInt(TURN, life);
  }

  /**
   * Counts without a fence, which would order the steps of different lives. Some counts get lost.
   */
  public void countFreeStep() {
    header.putLong(FREE_STEPS, header.getLong(FREE_STEPS) + 1);
  }

  private static MappedByteBuffer map(File file, long lengthBytes) throws IOException {
    boolean interrupted = Thread.interrupted();
    try (RandomAccessFile open = new RandomAccessFile(file, "rw")) {
      return open.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, lengthBytes);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A journal's header at one moment. It differs from an earlier one if the worker has moved. */
  public record Head(int end, int turn, long freeSteps) {}

  /** The harness's side. It maps nothing, so the file's room is free once it is deleted. */
  public static final class Tail implements Closeable {
    private final RandomAccessFile file;
    private int next = HEADER_BYTES;

    public Tail(File file) throws IOException {
      this.file = new RandomAccessFile(file, "rw");
    }

    /** Returns a header that two reads agree on, since a read may tear while the worker writes. */
    public Head head() throws IOException {
      ByteBuffer header = read(0, HEADER_BYTES);
      int end;
      do {
        end = header.getInt(END);
        header = read(0, HEADER_BYTES);
      } while (end != header.getInt(END));
      return new Head(end, header.getInt(TURN), header.getLong(FREE_STEPS));
    }

    /**
     * Does what {@link Journal#clear} is about to. If the worker dies or stops before that, its old
     * reports must not be read as new ones.
     */
    public void rewind() throws IOException {
      next = HEADER_BYTES;
      file.seek(END);
      file.write(
          ByteBuffer.allocate(FREE_STEPS).putInt(END, HEADER_BYTES).putInt(TURN, -1).array());
    }

    /** Returns the reports committed since the last call. */
    public List<Report> news() throws IOException {
      int end = head().end();
      if (end < next || end > file.length()) {
        throw new IOException("garbled journal");
      }
      Decoder in = new Decoder(read(next, end - next));
      next = end;
      List<Report> reports = new ArrayList<>();
      while (in.hasMore()) {
        reports.add(Report.read(in));
      }
      return reports;
    }

    private ByteBuffer read(int offset, int length) throws IOException {
      byte[] content = new byte[length];
      file.seek(offset);
      file.readFully(content);
      return ByteBuffer.wrap(content);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
