import static java.nio.file.StandardOpenOption.APPEND;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A log that flushes each record, and whose recovery cuts off a last record that is too short. That
 * is enough for a kill. A power loss can keep the file's new length and lose a block within it, so
 * the mend also holds each record to its checksum.
 */
public final class TornLog implements FileWorkload {
  private static final int RECORDS = 3;
  private static final int PAYLOAD_BYTES = 3_000;
  private static final int RECORD_BYTES = Long.BYTES + PAYLOAD_BYTES;

  private final boolean mended;

  public TornLog(Parameters parameters) {
    mended = parameters.flag("mended", false);
  }

  @Override
  public void prepare(Path folder) throws IOException {
    Files.createFile(folder.resolve("log"));
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    int found = read(folder).size();
    try (FileChannel log = FileChannel.open(folder.resolve("log"), APPEND)) {
      if (log.size() > (long) found * RECORD_BYTES) {
        log.truncate((long) found * RECORD_BYTES);
        log.force(true);
      }
      for (int number = found; number < RECORDS; number++) {
        byte[] payload = payload(number);
        log.write(ByteBuffer.allocate(RECORD_BYTES).putLong(checksum(payload)).put(payload).flip());
        log.force(true);
        life.acknowledge(number);
      }
    }
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    if (read(folder).size() < life.acknowledged().size()) {
      throw new AssertionError("an acknowledged record is gone");
    }
    run(life, folder);
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    List<byte[]> payloads = read(folder);
    for (int number = 0; number < RECORDS; number++) {
      if (number >= payloads.size() || !Arrays.equals(payloads.get(number), payload(number))) {
        throw new AssertionError("record " + number + " is not what was written");
      }
    }
  }

  private List<byte[]> read(Path folder) throws IOException {
    ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("log")));
    List<byte[]> payloads = new ArrayList<>();
    while (log.remaining() >= RECORD_BYTES) {
      long checksum = log.getLong();
      byte[] payload = new byte[PAYLOAD_BYTES];
      log.get(payload);
      if (mended && checksum != checksum(payload)) {
        break;
      }
      payloads.add(payload);
    }
    return payloads;
  }

  private static byte[] payload(int number) {
    byte[] payload = new byte[PAYLOAD_BYTES];
    Arrays.fill(payload, (byte) ('a' + number));
    return payload;
  }

  private static long checksum(byte[] payload) {
    CRC32 crc = new CRC32();
    crc.update(payload);
    return crc.getValue();
  }
}
