import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.bytes.BytesStore;

/** The baseline of a worker's start: maps a file with Chronicle, and says so after one CAS. */
public final class Bare {
  private Bare() {}

  public static void main(String[] arguments) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Path.of(arguments[0]),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE)) {
      BytesStore.follow(file.map(FileChannel.MapMode.READ_WRITE, 0, 4096))
          .compareAndSwapLong(0, 0, 1);
      System.out.println();
    }
  }
}
