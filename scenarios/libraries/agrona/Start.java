import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.io.File;
import java.nio.file.Path;
import org.agrona.MarkFile;
import org.agrona.concurrent.SystemEpochClock;

/**
 * A service starts under Agrona's mark file. Once its heartbeat is old, another must be able to.
 */
public final class Start implements FileWorkload {
  private static final int VERSION = 0;
  private static final int TIMESTAMP = 8;
  private static final long TIME_OUT_MILLIS = 10_000;

  @Override
  public void prepare(Path folder) {
    start(folder);
  }

  @Override
  public void run(Life life, Path folder) {
    start(folder);
  }

  @Override
  public void audit(Life life, Path folder) throws InterruptedException {
    Thread.sleep(1_000 * TIME_OUT_MILLIS);
    start(folder);
  }

  private static void start(Path folder) {
    File file = folder.resolve("mark").toFile();
    try (MarkFile mark =
        new MarkFile(
            file,
            file.exists(),
            VERSION,
            TIMESTAMP,
            64,
            TIME_OUT_MILLIS,
            SystemEpochClock.INSTANCE,
            version -> {},
            null)) {
      mark.signalReady(1);
      mark.timestampRelease(System.currentTimeMillis());
    }
  }
}
