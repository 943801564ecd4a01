package dev.ninelives.harness.internal.storage;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.files.LifeClock;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One trial's real folder, beside the image that its steps add up to. The two must always agree.
 */
final class TrialFolder implements TrialStorage {
  /** A trace holds all that its steps wrote. */
  private static final long MOST_WRITTEN_BYTES = 512 << 20;

  private static final FileTime START =
      FileTime.from(LifeClock.START_EPOCH_NANOS, TimeUnit.NANOSECONDS);

  private final Path folder;
  private final FolderSetup.PowerModel power;
  private final List<Entry> entries = new ArrayList<>();
  private final WorkFolder work;
  private boolean allHoles;
  private final Map<Long, Long> numbersByInode = new HashMap<>();
  private final Map<Long, String> names = new HashMap<>();
  private FolderImage image;
  private @Nullable FolderImage atLastCrash;
  private long writtenBytes;

  TrialFolder(
      Path folder,
      FolderImage start,
      FolderSetup.PowerModel power,
      WorkFolder work,
      boolean allHoles) {
    this.folder = folder;
    this.power = power;
    this.work = work;
    this.allHoles = allHoles;
    image = start;
  }

  @Override
  public void open() {
    image = image.copy();
    numbersByInode.clear();
    try {
      for (Map.Entry<Long, Path> file : RealFolders.write(image, folder).entrySet()) {
        numbersByInode.put(
            (Long) Files.getAttribute(file.getValue(), "unix:ino", LinkOption.NOFOLLOW_LINKS),
            file.getKey());
        file.getValue().toFile().setLastModified(START.toMillis());
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot make a trial's folder", e);
    }
    learnNames();
  }

  @Override
  public Entry apply(Entry entry) {
    Entry applied = settled(entry);
    entries.add(applied);
    return applied;
  }

  private Entry settled(Entry entry) {
    if (entry instanceof Entry.FileStep step) {
      return step.action().file() == FileAction.NO_FILE ? step : step.doing(apply(step.action()));
    } else if (entry instanceof Entry.Crash crash) {
      requireNothingUnseen();
      Loss loss = crash.loss() == null ? null : lose(crash.loss());
      atLastCrash = image.copy();
      return new Entry.Crash(crash.process(), loss);
    }
    return entry;
  }

  /** Puts the real folder into the state that a loss leaves. Every life has been killed. */
  private Loss lose(Loss loss) {
    if (loss.parts().isEmpty()) {
      return loss;
    }
    FolderSetup.Left left = power.after(entries, loss);
    try (Stream<Path> children = Files.list(Files.createDirectories(folder))) {
      children.toList().forEach(WorkFolder::delete);
    } catch (IOException e) {
      throw new InconclusiveException("cannot read a trial's folder", e);
    }
    image = left.folder();
    open();
    return left.loss();
  }

  /** Puts the file's number and its present name in place of what the worker knew. */
  private FileAction apply(FileAction reported) {
    FileAction.Type type = reported.type();
    boolean makes =
        type == FileAction.Type.CREATE
            || type == FileAction.Type.MAKE_FOLDER
            || type == FileAction.Type.SYMLINK;
    boolean onName =
        makes
            || type == FileAction.Type.DELETE
            || type == FileAction.Type.RENAME
            || type == FileAction.Type.LINK;
    if (onName && reported.path().equals(FolderImage.ROOT)) {
      // An image has no way to be absent, so the folder itself counts as there and empty.
      numbersByInode.put(reported.file(), 0L);
      return FileAction.onName(FileAction.Type.LOOK, FolderImage.ROOT, "", 0);
    } else if (makes) {
      numbersByInode.put(reported.file(), image.nextFile());
    }
    Long number = numbersByInode.get(reported.file());
    if (number == null) {
      throw unseen(reported.path() + " was made");
    }
    FileAction action =
        reported.onFile(
            number, onName ? reported.path() : names.getOrDefault(number, reported.path()));
    image.apply(action);
    if (makes) {
      names.put(number, action.path());
    } else if (type == FileAction.Type.RENAME || type == FileAction.Type.DELETE) {
      learnNames();
    }
    requireWithinLimits(action);
    return action;
  }

  private void requireWithinLimits(FileAction action) {
    long before = writtenBytes;
    writtenBytes += action.data().length();
    if (writtenBytes > MOST_WRITTEN_BYTES) {
      throw new InconclusiveException(
          "the steps of a trial write more than " + (MOST_WRITTEN_BYTES >> 20) + " MiB");
    }
    FileImage file = image.file(action.file());
    RealFolders.requireWithinLimits(
        image.names().size(),
        before >> 20 == writtenBytes >> 20 ? 0 : image.storedBytes(),
        file == null ? 0 : file.length());
  }

  private void learnNames() {
    image.names().forEach((name, number) -> names.put(number, name));
  }

  @Override
  public void expectUnseenChanges() {
    allHoles = true;
  }

  @Override
  public void close(boolean allApplied) {
    if (allApplied) {
      requireNothingUnseen();
    }
    WorkFolder.delete(requireNonNull(folder.getParent()));
  }

  private void requireNothingUnseen() {
    try {
      String difference =
          image.names().isEmpty() && !Files.exists(folder)
              ? null
              : RealFolders.difference(image, folder, allHoles);
      if (difference != null) {
        throw unseen(difference);
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot read a trial's folder", e);
    }
  }

  private static InconclusiveException unseen(String difference) {
    return new InconclusiveException(
        difference
            + " by no step that ninelives saw, so no crash could land there; native code and child processes are not seen");
  }

  /** Keeps the folder as the last crash left it, or else as it is now. */
  @Override
  public Path keep() {
    return FolderStorage.keep(atLastCrash == null ? image : atLastCrash, work);
  }
}
