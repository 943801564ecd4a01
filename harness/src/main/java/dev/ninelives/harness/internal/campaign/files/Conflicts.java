package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which steps touch bytes, names or locks that another process touches too, where one of the two
 * writes.
 */
final class Conflicts {
  private final Map<String, Map<Integer, Ranges>> read = new HashMap<>();
  private final Map<String, Map<Integer, Ranges>> written = new HashMap<>();
  private final @Nullable Conflicts earlier;

  /** A part of something that processes share. */
  private record Touch(String what, long from, long to, boolean writes) {}

  /** Ranges that neither overlap nor adjoin, by their starts. */
  private static final class Ranges {
    private final TreeMap<Long, Long> ends = new TreeMap<>();

    void add(long from, long to) {
      long start = from;
      long end = to;
      for (var before = ends.floorEntry(end);
          before != null && before.getValue() >= start;
          before = ends.floorEntry(end)) {
        start = Math.min(start, before.getKey());
        end = Math.max(end, before.getValue());
        ends.remove(before.getKey());
      }
      ends.put(start, end);
    }

    boolean overlaps(long from, long to) {
      Map.Entry<Long, Long> before = ends.lowerEntry(to);
      return before != null && before.getValue() > from;
    }
  }

  /** Starts from what {@code earlier} has seen, if it is not null. */
  Conflicts(@Nullable Conflicts earlier) {
    this.earlier = earlier;
  }

  /** Learns from a trace. The audit runs alone, and so conflicts with nobody. */
  Conflicts add(List<Entry> entries, int processes) {
    for (Entry entry : entries) {
      if (entry instanceof Entry.FileStep step && step.process() < processes) {
        for (Touch touch : touches(step.action())) {
          (touch.writes ? written : read)
              .computeIfAbsent(touch.what, what -> new HashMap<>())
              .computeIfAbsent(step.process(), process -> new Ranges())
              .add(touch.from, touch.to);
        }
      }
    }
    return this;
  }

  /** Says whether the order of this step and one of another process could matter. */
  boolean has(Entry.Step step) {
    if (!(step instanceof Entry.FileStep onFile)) {
      return step instanceof Entry.ObjectStep;
    }
    for (Touch touch : touches(onFile.action())) {
      if (byAnother(written, touch, step.process())
          || (touch.writes && byAnother(read, touch, step.process()))) {
        return true;
      }
    }
    return earlier != null && earlier.has(step);
  }

  private static boolean byAnother(
      Map<String, Map<Integer, Ranges>> touched, Touch touch, int process) {
    for (Map.Entry<Integer, Ranges> other : touched.getOrDefault(touch.what, Map.of()).entrySet()) {
      if (other.getKey() != process && other.getValue().overlaps(touch.from, touch.to)) {
        return true;
      }
    }
    return false;
  }

  /** A file's name, its length and its locks count as three bytes before its start. */
  private static List<Touch> touches(FileAction action) {
    String path = action.path();
    Touch bytes =
        new Touch(
            path, action.offset(), action.offset() + action.length(), action.type().changes());
    return switch (action.type()) {
      case LOAD, READ, STORE, COPY -> List.of(bytes);
      case WRITE, SYNC_WRITE -> List.of(bytes, new Touch(path, -2, -1, true));
      case TRUNCATE ->
          List.of(
              new Touch(path, -2, -1, true),
              new Touch(path, action.length(), Long.MAX_VALUE, true));
      case LOOK -> List.of(new Touch(path, -3, -1, false));
      case LIST -> List.of(new Touch(path, 0, 1, false));
      case CREATE, MAKE_FOLDER, SYMLINK, DELETE -> name(path);
      case LINK, RENAME ->
          Stream.concat(name(path).stream(), name(action.target()).stream()).toList();
      case LOCK, UNLOCK, LOCK_REFUSED -> List.of(new Touch(path, -1, 0, true));
      case FLUSH, FLUSH_RANGE -> List.of();
    };
  }

  private static List<Touch> name(String path) {
    String folder =
        path.contains("/") ? path.substring(0, path.lastIndexOf('/')) : FolderImage.ROOT;
    return List.of(new Touch(path, -3, -2, true), new Touch(folder, 0, 1, true));
  }
}
