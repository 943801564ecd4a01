import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log whose header counts its records. Each record is two steps, and so two crash points. */
public final class AppendLog implements FileWorkload {
  private static final int RECORD_BYTES = 16;

  private final int records;

  public AppendLog(Parameters parameters) {
    records = parameters.integer("records", 1_000);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.write(folder.resolve("log"), new byte[RECORD_BYTES]);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    try (RandomAccessFile log = new RandomAccessFile(folder.resolve("log").toFile(), "rw")) {
      for (int number = 1; number <= records; number++) {
        log.seek((long) number * RECORD_BYTES);
        log.write(ByteBuffer.allocate(RECORD_BYTES).putLong(number).putLong(~number).array());
        log.seek(0);
        log.write(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
        life.acknowledge(number);
      }
    }
  }

  /** Cuts off a record that the header does not count. */
  @Override
  public void recover(Life life, Path folder) throws IOException {
    try (RandomAccessFile log = new RandomAccessFile(folder.resolve("log").toFile(), "rw")) {
      log.setLength((log.readLong() + 1) * RECORD_BYTES);
    }
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("log")));
    long count = log.getLong(0);
    assert count >= life.acknowledged().size() : "an acknowledged record is lost";
    for (int number = 1; number <= count; number++) {
      assert log.getLong(number * RECORD_BYTES) == number : "record " + number + " is damaged";
    }
  }
}
