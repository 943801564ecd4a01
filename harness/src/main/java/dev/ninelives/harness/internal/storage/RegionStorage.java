package dev.ninelives.harness.internal.storage;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;

/** One region, with a slice for each trial of a batch. */
public final class RegionStorage implements BatchStorage {
  private final WorkFolder folder;
  private final Layout layout;
  private final Path region;

  public RegionStorage(WorkFolder folder, Layout layout, int trials) {
    this.folder = folder;
    this.layout = layout;
    region = folder.newPath("region");
    try {
      RegionFile.createIfMissing(region, layout, trials);
    } catch (IOException e) {
      throw new InconclusiveException("cannot make a region in " + folder.path(), e);
    }
  }

  @Override
  public Path path() {
    return region;
  }

  @Override
  public TrialStorage slice(int number) {
    SharedState memory = new SharedState(layout);
    return new TrialStorage() {
      @Override
      public void apply(Entry entry) {
        if (entry instanceof Entry.ObjectStep step && !memory.apply(step)) {
          throw new InconclusiveException(
              "the region was changed from outside the trial: "
                  + new Trace(layout, List.of()).describe(step)
                  + " cannot follow from the steps before it");
        }
      }

      @Override
      public Path keep() {
        Path copy = folder.newPath("region");
        try {
          RegionFile.read(region).copySlice(region, number, copy);
          return copy;
        } catch (IOException e) {
          throw new InconclusiveException("cannot keep a region", e);
        }
      }
    };
  }

  @Override
  public void close() {
    // Workers that live on still map the region, so deleting it would not give the space back.
    try (RandomAccessFile file = new RandomAccessFile(region.toFile(), "rw")) {
      file.setLength(0);
    } catch (IOException expected) {
      // It goes with the work folder.
    }
    WorkFolder.delete(region);
  }
}
