package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.power.UnflushedFolder;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What the power losses of a file workload's trace left.
 *
 * @param folders the crash state of each, in order, as far as they are known
 * @param kept the steps that were not flushed when the power went, and survived whole
 */
record PowerLossStates(List<FolderImage> folders, SortedSet<Integer> kept) {
  static PowerLossStates of(Trace trace, FolderImage prepared, Disk disk) {
    List<FolderImage> folders = new ArrayList<>();
    SortedSet<Integer> kept = new TreeSet<>();
    UnflushedFolder folder = new UnflushedFolder(prepared, disk, 0);
    List<Entry> entries = trace.entries();
    int applied = 0;
    try {
      for (int i = 0; i < entries.size(); i++) {
        if (entries.get(i) instanceof Entry.Crash crash && crash.loss() != null) {
          entries.subList(applied, i).forEach(folder::add);
          applied = i;
          Loss loss = folder.completed(crash.loss());
          kept.addAll(folder.unflushedSteps());
          loss.parts().forEach(part -> kept.remove(part.event()));
          folders.add(folder.image(loss));
        }
      }
    } catch (BadInputException ignored) {
      // The saved folder is no longer the prepared one. The page says that the files are not known.
    }
    return new PowerLossStates(folders, kept);
  }
}
