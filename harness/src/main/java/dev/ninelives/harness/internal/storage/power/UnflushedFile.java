package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One file as processes see it, with the earlier contents that its blocks and length may regain.
 */
final class UnflushedFile {
  private static final int PAGE = FileImage.PAGE_BYTES;

  /** A write far past the end can leave a length at any page of the hole. So many are offered. */
  private static final int MOST_LENGTHS_IN_A_HOLE = 16;

  private final UnflushedSteps steps;
  private final int blockBytes;
  private final NavigableMap<Long, History<OldBytes>> blocks = new TreeMap<>();
  private final History<OldLength> lengths;
  private FileImage content;

  /** Whether an image holds {@link #content} too, which must then be copied before it changes. */
  private boolean shared = true;

  /** Only the bytes that were overwritten are kept, so a small store costs little. */
  private record OldBytes(long offset, Bytes bytes) {}

  /**
   * The length before a change, which becomes durable once a flush needs more than {@code enough}.
   */
  private record OldLength(long bytes, long enough) {}

  UnflushedFile(FileImage durable, UnflushedSteps steps, int blockBytes) {
    this.content = durable;
    this.steps = steps;
    this.blockBytes = blockBytes;
    this.lengths = new History<>(steps);
  }

  /** Puts the bytes of a step into the file. A store into a mapping does not grow it. */
  void write(int event, FileAction action, boolean grows) {
    byte[] data = action.data().array();
    long offset = action.offset();
    long oldLength = content.length();
    int count = grows ? data.length : (int) Math.max(0, Math.min(data.length, oldLength - offset));
    if (count == 0) {
      return;
    }
    remember(event, offset, data, count);
    long end = offset + count;
    if (end > oldLength) {
      // If a write skips the file's last page, ext4 does not grow the file for a flush of that
      // page.
      long enough = offset >= pageEnd(oldLength) ? pageEnd(oldLength) : oldLength;
      lengths.add(new Loss.Part(event, Loss.Part.LENGTH), new OldLength(oldLength, enough));
      long first = (oldLength / PAGE + 1) * PAGE;
      for (long length = first; length < end; length += PAGE) {
        if (length - first == (long) MOST_LENGTHS_IN_A_HOLE * PAGE) {
          length = Math.max(length, offset / PAGE * PAGE);
        }
        lengths.add(Loss.Part.lengthPast(event, length), new OldLength(length, length));
      }
    }
    own().write(offset, data, count);
  }

  void setLength(int event, long length) {
    if (length == content.length()) {
      return;
    }
    byte[] zeroes = new byte[PAGE];
    for (long page : content.pageNumbers().tailSet(length / PAGE)) {
      long from = Math.max(length, page * PAGE);
      remember(event, from, zeroes, (int) ((page + 1) * PAGE - from));
    }
    lengths.add(new Loss.Part(event, Loss.Part.LENGTH), new OldLength(content.length(), -1));
    own().setLength(length);
  }

  /** Adds a change to each block that these bytes would alter. */
  private void remember(int event, long offset, byte[] data, int count) {
    for (int done = 0; done < count; ) {
      long at = offset + done;
      int part = (int) Math.min(count - done, blockBytes - at % blockBytes);
      byte[] old = content.read(at, part);
      if (!Arrays.equals(old, 0, part, data, done, done + part)) {
        blocks
            .computeIfAbsent(at / blockBytes, block -> new History<>(steps))
            .add(new Loss.Part(event, at / blockBytes), new OldBytes(at, new Bytes(old)));
      }
      done += part;
    }
  }

  /** Returns what undoes a write that is about to be made. */
  Runnable undoOfWrite(int event) {
    FileImage before = content;
    shared = true;
    return () -> {
      steps.changesOf(event).forEach(change -> change.history().removeLast());
      content = before;
      shared = true;
    };
  }

  private FileImage own() {
    if (shared) {
      content = content.copy();
      shared = false;
    }
    return content;
  }

  /**
   * Returns the changes that a flush of some bytes makes durable: those of the pages that hold the
   * bytes, every length that was set outright, and enough length to reach the bytes.
   */
  List<Change<?>> flushedBy(long offset, long end) {
    List<Change<?>> changes = new ArrayList<>();
    blocksOf(offset, end).values().forEach(history -> changes.addAll(history.all()));
    long needed = Math.min(content.length(), pageEnd(end));
    int count = lengths.all().size();
    while (count > 0 && lengths.all().get(count - 1).undo().enough() >= needed) {
      count--;
    }
    changes.addAll(lengths.all().subList(0, count));
    return changes;
  }

  /** Drops the histories of blocks that have just been flushed. */
  void forget(long offset, long end) {
    blocksOf(offset, end).values().removeIf(history -> history.all().isEmpty());
  }

  private NavigableMap<Long, History<OldBytes>> blocksOf(long offset, long end) {
    return blocks.subMap(offset / PAGE * PAGE / blockBytes, true, pageEnd(end) / blockBytes, false);
  }

  private static long pageEnd(long offset) {
    return (offset + PAGE - 1) / PAGE * PAGE;
  }

  List<History<?>> histories() {
    List<History<?>> all = new ArrayList<>(blocks.values());
    all.add(lengths);
    return all;
  }

  /** Returns what a loss leaves of it. */
  FileImage after(Rollback rollback) {
    List<Change<OldLength>> lostLengths = rollback.lostOf(lengths);
    List<History<OldBytes>> lostBlocks =
        blocks.values().stream().filter(one -> rollback.firstLost(one) < one.end()).toList();
    if (lostLengths.isEmpty() && lostBlocks.isEmpty()) {
      shared = true;
      return content;
    }
    FileImage file = content.copy();
    for (History<OldBytes> history : lostBlocks) {
      List<Change<OldBytes>> lost = rollback.lostOf(history);
      long start = lost.get(0).part().block() * blockBytes;
      byte[] block = content.read(start, blockBytes);
      for (int i = lost.size() - 1; i >= 0; i--) {
        OldBytes old = lost.get(i).undo();
        System.arraycopy(
            old.bytes().array(), 0, block, (int) (old.offset() - start), old.bytes().length());
      }
      file.write(start, block, blockBytes);
    }
    file.setLength(lostLengths.isEmpty() ? content.length() : lostLengths.get(0).undo().bytes());
    return file;
  }
}
