package dev.ninelives.harness.internal.storage;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One region, with a slice for each trial of a batch. */
public final class RegionStorage implements BatchStorage {
  private final WorkFolder folder;
  private final Layout layout;
  private final Path region;
  private @Nullable RegionFile file;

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
      public Entry apply(Entry entry) {
        Loss loss = entry instanceof Entry.Crash crash ? crash.loss() : null;
        if (loss != null) {
          takeBack(number, memory.unflushed().statesAfter(loss));
        }
        if (!memory.apply(entry)) {
          throw new InconclusiveException(
              "the region was changed from outside the trial: "
                  + new Trace(layout, List.of()).describe(entry)
                  + " cannot follow from the steps before it");
        }
        return entry;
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

  /**
   * Simulates a power loss. The lives that used the slice are dead, and the next have not begun.
   */
  private void takeBack(int slice, Map<Integer, long[]> states) {
    try {
      if (!states.isEmpty()) {
        file = file == null ? RegionFile.read(region) : file;
        file.store(region, slice, states);
      }
    } catch (IOException e) {
      throw new InconclusiveException(
          "cannot put a region into the state that a power loss left", e);
    }
  }

  @Override
  public void close() {
    // Workers that live on still map the region, so deleting it would not give the space back.
    try (RandomAccessFile open = new RandomAccessFile(region.toFile(), "rw")) {
      open.setLength(0);
    } catch (IOException expected) {
      // It goes with the work folder.
    }
    WorkFolder.delete(region);
  }
}
