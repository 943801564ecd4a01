package io.aeron.archive; // the constructor that an archive uses is private to this package

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import java.nio.file.Path;
import org.agrona.concurrent.SystemEpochClock;

/** An archive's mark file keeps a second archive out only while the first is alive. */
public final class ArchiveStart implements FileWorkload {
  @Override
  public void run(Life life, Path folder) {
    start(folder);
  }

  @Override
  public void audit(Life life, Path folder) throws InterruptedException {
    Thread.sleep(60_000); // far past the time-out for a dead archive, and free on the trial's clock
    start(folder);
  }

  /** Does to the mark file what {@code Archive.Context.conclude} does. */
  private static void start(Path folder) {
    Archive.Context context =
        new Archive.Context()
            .markFileDir(folder.toFile())
            .aeronDirectoryName("aeron")
            .epochClock(SystemEpochClock.INSTANCE);
    try (ArchiveMarkFile mark = new ArchiveMarkFile(context)) {
      mark.signalReady();
    }
  }
}
