import dev.ninelives.objects.internal.MappedRegion;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The baseline of a worker's start: maps a file, and says so after one CAS by Chronicle. */
public final class Bare {
  private Bare() {}

  public static void main(String[] arguments) throws IOException {
    try (FileChannel file =
        FileChannel.open(
            Path.of(arguments[0]),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.CREATE)) {
      file.map(FileChannel.MapMode.READ_WRITE, 0, 4096);
      MappedRegion.warmUp();
      System.out.println();
    }
  }
}
