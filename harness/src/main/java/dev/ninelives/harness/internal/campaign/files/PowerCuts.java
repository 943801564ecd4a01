package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.power.LossChooser;
import dev.ninelives.harness.internal.storage.power.UnflushedFolder;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The power losses to try along a trace, each with the state that it leaves, one at a time. */
final class PowerCuts implements Iterator<PowerCuts.Cut> {
  private final List<Entry> entries;
  private final List<CrashPoint> points;
  private final UnflushedFolder folder;
  private final long seed;
  private final Runnable onSample;
  private Iterator<Loss> losses = Collections.emptyIterator();
  private int index = -1;
  private int applied;

  /** One loss at one crash point. */
  record Cut(CrashPoint point, Loss loss, FolderImage state) {}

  /** Takes the folder at the start of the trace, and what to run at each point that is sampled. */
  PowerCuts(
      List<Entry> entries,
      List<CrashPoint> points,
      UnflushedFolder folder,
      long seed,
      Runnable onSample) {
    this.entries = entries;
    this.points = points;
    this.folder = folder;
    this.seed = seed;
    this.onSample = onSample;
  }

  /**
   * Lists the crash points of a kill, and one more in each synchronous write: all its bytes are
   * written, and it has not yet returned. They are in the order in which the trace reaches them.
   */
  static List<CrashPoint> points(List<Entry> entries, int from, int processes) {
    List<CrashPoint> points = new ArrayList<>();
    List<List<Integer>> stepIndexes = new ArrayList<>();
    for (int p = 0; p < processes; p++) {
      stepIndexes.add(new ArrayList<>());
    }
    for (int i = 0; i < entries.size() && entries.get(i).process() < processes; i++) {
      if (entries.get(i) instanceof Entry.Step step) {
        List<Integer> own = stepIndexes.get(step.process());
        if (i >= from
            && step instanceof Entry.FileStep write
            && write.action().type() == FileAction.Type.SYNC_WRITE
            && write.action().length() > 0) {
          points.add(
              new CrashPoint(i, step.process(), own.size(), step, (int) write.action().length()));
        }
        own.add(i);
      }
    }
    for (CrashPoint point : CrashPoint.along(entries, from, processes)) {
      // A crash follows its process's last step at once, whoever would have moved next.
      int end = point.entries();
      if (processes > 1 && point.tornBytes() == 0 && point.steps() > 0) {
        end = Math.max(from, stepIndexes.get(point.process()).get(point.steps() - 1) + 1);
        while (end < point.entries()
            && !entries.get(end).isEvent()
            && !(entries.get(end) instanceof Entry.Invoked)) {
          end++;
        }
      }
      points.add(
          new CrashPoint(end, point.process(), point.steps(), point.last(), point.tornBytes()));
    }
    points.sort(
        Comparator.comparingInt(CrashPoint::entries).thenComparingInt(CrashPoint::tornBytes));
    return points;
  }

  @Override
  public boolean hasNext() {
    while (!losses.hasNext() && index + 1 < points.size()) {
      if (index >= 0 && points.get(index).tornStep() != null) {
        folder.removeTornWrite();
      }
      LossChooser.Choice choice = moveTo(points.get(++index));
      if (choice.sampled()) {
        onSample.run();
      }
      losses = choice.losses().iterator();
    }
    return losses.hasNext();
  }

  private LossChooser.Choice moveTo(CrashPoint point) {
    for (; applied < point.entries(); applied++) {
      folder.add(entries.get(applied));
    }
    Entry.FileStep torn = point.tornStep();
    if (torn != null) {
      folder.addTornWrite(torn);
      return LossChooser.inWrite(folder, seed);
    }
    int next = index + 1;
    while (next < points.size() && points.get(next).tornBytes() > 0) {
      next++;
    }
    if (next == points.size()) {
      return LossChooser.atEnd(folder, seed);
    }
    List<FileAction> coming = new ArrayList<>();
    for (Entry entry : entries.subList(applied, points.get(next).entries())) {
      if (entry instanceof Entry.FileStep step) {
        coming.add(step.action());
      }
    }
    return LossChooser.before(coming, folder, seed);
  }

  @Override
  public Cut next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Loss loss = losses.next();
    return new Cut(points.get(index), loss, folder.image(loss));
  }
}
