package dev.ninelives.harness.internal.storage.power;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trial's folder with all that is not yet flushed in it. It follows a trace entry by entry, and
 * at any point gives the crash state that a {@link Loss} leaves.
 */
public final class UnflushedFolder {
  private static final int MOST_PARTS_NAMED = 8;

  private final Disk disk;
  private final Map<Long, UnflushedFile> files = new LinkedHashMap<>();
  private UnflushedSteps steps;
  private UnflushedNames names;
  private long lastFile;
  private int events;

  /** A synchronous write is durable once it returns, and only a later entry shows that it has. */
  private @Nullable FileAction returning;

  private Runnable undoOfTornWrite = () -> {};

  /** Starts from a folder that is all durable, after so many events of a trace. */
  public UnflushedFolder(FolderImage durable, Disk disk, int events) {
    this.disk = disk;
    this.events = events;
    startFrom(durable);
  }

  /** Returns the folder after some entries from the start of a trace. */
  public static UnflushedFolder after(FolderImage prepared, Disk disk, List<Entry> entries) {
    UnflushedFolder folder = new UnflushedFolder(prepared, disk, 0);
    entries.forEach(folder::add);
    return folder;
  }

  private void startFrom(FolderImage durable) {
    steps = new UnflushedSteps();
    names = new UnflushedNames(durable, steps, disk.fileSystem());
    lastFile = durable.nextFile() - 1;
    returning = null;
    files.clear();
    // Taking a copy stops the image from changing its files in place.
    FolderImage snapshot = durable.copy();
    snapshot.names().values().forEach(file -> track(file, requireNonNull(snapshot.file(file))));
  }

  private void track(long number, FileImage file) {
    files.put(number, new UnflushedFile(file, steps, disk.blockBytes()));
    lastFile = Math.max(lastFile, number);
  }

  /** Takes in the next entry. After a power loss, what that has left is all durable. */
  public void add(Entry entry) {
    if (entry instanceof Entry.Crash crash && crash.loss() != null) {
      startFrom(image(crash.loss()));
    } else if (returning != null) {
      flush(returning);
      returning = null;
    }
    events += entry.isEvent() ? 1 : 0;
    if (entry instanceof Entry.FileStep step) {
      apply(step.action());
    }
  }

  /** Takes in a write that a crash is to interrupt. {@link #removeTornWrite} must come next. */
  public void addTornWrite(Entry.FileStep step) {
    UnflushedFile file = files.get(step.action().file());
    Runnable undo = file == null ? () -> {} : file.undoOfWrite(events + 1);
    add(step);
    undoOfTornWrite = undo;
  }

  /** Goes back to before the torn write, so that the trace can go on. */
  public void removeTornWrite() {
    undoOfTornWrite.run();
    returning = null;
    events--;
  }

  private void apply(FileAction action) {
    UnflushedFile file = files.get(action.file());
    switch (action.type()) {
      case STORE, COPY, WRITE, SYNC_WRITE -> {
        boolean synchronous = action.type() == FileAction.Type.SYNC_WRITE;
        if (file != null) {
          file.write(events, action, synchronous || action.type() == FileAction.Type.WRITE);
        }
        returning = synchronous && !action.isTorn() ? action : null;
      }
      case TRUNCATE -> {
        if (file != null) {
          file.setLength(events, action.length());
        }
      }
      case CREATE -> create(action, FileImage.Type.FILE, "");
      case MAKE_FOLDER -> create(action, FileImage.Type.FOLDER, "");
      case SYMLINK -> create(action, FileImage.Type.SYMLINK, action.target());
      case LINK -> names.link(events, action.target(), action.file());
      case RENAME -> names.rename(events, action.path(), action.target());
      case DELETE -> names.delete(events, action.path());
      case FLUSH, FLUSH_RANGE -> flush(action);
      case LOAD, READ, LOOK, LIST, LOCK_REFUSED, LOCK, UNLOCK -> {}
    }
  }

  private void create(FileAction action, FileImage.Type type, String linkTarget) {
    track(action.file(), new FileImage(type, linkTarget));
    names.create(events, action.path(), action.file());
  }

  /** No crash state holds a file whose last name is gone for good, so its writes do not count. */
  private void dropNamelessFiles() {
    Set<Long> named = names.namedFiles();
    files.forEach(
        (number, file) -> {
          if (!named.contains(number)) {
            file.histories().forEach(history -> history.flushBefore(history.end()));
          }
        });
    files.keySet().retainAll(named);
  }

  private void flush(FileAction action) {
    Map<History<?>, Integer> ends = new LinkedHashMap<>();
    List<Change<?>> changes = flushedBy(action);
    changes.forEach(one -> ends.merge(one.history(), one.number() + 1, Math::max));
    ends.forEach(History::flushBefore);
    if (changes.stream().anyMatch(one -> one.part().block() == Loss.Part.WHOLE)) {
      names.forget();
      dropNamelessFiles();
    }
    UnflushedFile file = files.get(action.file());
    if (file != null) {
      file.forget(startOf(action), endOf(action));
    }
  }

  /** Returns the changes that a step would make durable. */
  List<Change<?>> flushedBy(FileAction action) {
    boolean ranged =
        action.type() == FileAction.Type.FLUSH_RANGE || action.type() == FileAction.Type.SYNC_WRITE;
    if (ranged ? action.length() == 0 : action.type() != FileAction.Type.FLUSH) {
      return List.of();
    }
    List<Change<?>> changes =
        new ArrayList<>(
            names.flushedBy(action.file(), action.type() == FileAction.Type.FLUSH_RANGE));
    UnflushedFile file = files.get(action.file());
    if (file != null) {
      changes.addAll(file.flushedBy(startOf(action), endOf(action)));
    }
    return changes;
  }

  private static long startOf(FileAction flush) {
    return flush.type() == FileAction.Type.FLUSH ? 0 : flush.offset();
  }

  private static long endOf(FileAction flush) {
    return flush.type() == FileAction.Type.FLUSH
        ? Long.MAX_VALUE / 2
        : flush.offset() + flush.length();
  }

  /**
   * Returns what a power loss now would leave.
   *
   * @throws BadInputException if it names something that cannot be lost
   */
  public FolderImage image(Loss loss) {
    Rollback rollback = rollback(loss);
    FolderImage image = new FolderImage();
    Map<Long, FileImage> left = new LinkedHashMap<>();
    names
        .after(rollback)
        .forEach(
            (path, number) ->
                image.put(
                    path,
                    number,
                    left.computeIfAbsent(
                        number, key -> requireNonNull(files.get(key)).after(rollback))));
    image.reserve(lastFile);
    return image;
  }

  /** Returns the steps of which something is not yet flushed. */
  public SortedSet<Integer> unflushedSteps() {
    return new TreeSet<>(steps.events());
  }

  /**
   * Returns the same loss, with every step named of which it takes anything.
   *
   * @throws BadInputException if it names something that cannot be lost
   */
  public Loss completed(Loss loss) {
    return rollback(loss).completeLoss();
  }

  /** Returns a loss without the parts that cannot be lost. */
  public Loss possiblePartOf(Loss loss) {
    return new Loss(
        loss.parts().stream().filter(part -> !steps.changesOf(part).isEmpty()).toList());
  }

  Rollback rollback(Loss loss) {
    Rollback rollback = new Rollback(steps);
    for (Loss.Part part : loss.parts()) {
      List<Change<?>> changes = steps.changesOf(part);
      if (changes.isEmpty()) {
        throw new BadInputException("a power loss cannot lose " + part.text() + ": " + why(part));
      }
      rollback.loseAll(changes);
    }
    return rollback;
  }

  private String why(Loss.Part part) {
    if (part.event() > events) {
      return "it comes after step " + events;
    }
    List<Change<?>> others = steps.changesOf(part.event());
    if (!others.isEmpty()) {
      return "of that step, it can lose " + some(others.stream().map(one -> one.part().text()));
    }
    return "that step is flushed, or changed nothing; "
        + (steps.events().isEmpty()
            ? "nothing is unflushed"
            : "unflushed are " + some(steps.events().stream().map(String::valueOf)));
  }

  private static String some(Stream<String> items) {
    List<String> all = items.distinct().toList();
    return all.stream().limit(MOST_PARTS_NAMED).collect(Collectors.joining(", "))
        + (all.size() > MOST_PARTS_NAMED
            ? " and " + (all.size() - MOST_PARTS_NAMED) + " more"
            : "");
  }

  Disk disk() {
    return disk;
  }

  int events() {
    return events;
  }

  UnflushedSteps steps() {
    return steps;
  }

  List<History<?>> nameHistories() {
    return names.histories();
  }

  /** Returns the histories of the file that a change is in, or none if it is of a name. */
  List<History<?>> historiesBeside(Change<?> change) {
    return files.values().stream()
        .map(UnflushedFile::histories)
        .filter(histories -> histories.contains(change.history()))
        .findFirst()
        .orElse(List.of());
  }
}
