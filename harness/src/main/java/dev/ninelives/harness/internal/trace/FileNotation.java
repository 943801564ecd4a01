package dev.ninelives.harness.internal.trace;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** How steps on files and waits are written for people. */
public final class FileNotation {
  private static final Map<FileAction.Type, String> LABELS = new EnumMap<>(FileAction.Type.class);

  static {
    for (FileAction.Type type : FileAction.Type.values()) {
      LABELS.put(
          type,
          type == FileAction.Type.FLUSH_RANGE
              ? "flush"
              : type.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }
  }

  private FileNotation() {}

  /** Writes an action such as {@code queue: write 904 bytes at 16}. */
  public static String of(FileAction action) {
    return action.path() + ": " + verb(action);
  }

  private static String verb(FileAction action) {
    return switch (action.type()) {
      case LOAD, READ, STORE, COPY, WRITE, SYNC_WRITE, FLUSH_RANGE ->
          label(action.type()) + " " + range(action);
      case TRUNCATE -> String.format(Locale.ROOT, "set length to %,d", action.length());
      case SYMLINK, LINK, RENAME -> label(action.type()) + " to " + action.target();
      case LOOK, LIST, LOCK_REFUSED, CREATE, MAKE_FOLDER, DELETE, FLUSH, LOCK, UNLOCK ->
          label(action.type());
    };
  }

  /** Returns the word for a kind of access. */
  public static String label(FileAction.Type type) {
    return requireNonNull(LABELS.get(type));
  }

  private static String range(FileAction action) {
    String torn =
        action.isTorn() ? String.format(Locale.ROOT, "only %,d of ", action.data().length()) : "";
    return torn + Text.count(action.length(), "byte") + " at " + action.offset();
  }

  /** Writes a wait such as {@code waits on lock at 0 until 15 s}. */
  public static String of(Entry.WaitStep wait) {
    return "waits"
        + (wait.path().isEmpty() ? "" : " on " + place(wait))
        + (wait.state() == Entry.WaitStep.State.STUCK
            ? " for ever"
            : " until " + time(wait.untilNanos()));
  }

  /** Writes the file and offset that a life polls. */
  public static String place(Entry.WaitStep wait) {
    return wait.path() + (wait.offset() < 0 ? "" : " at " + wait.offset());
  }

  /** Writes a time of the trial's clock, or a length of time. */
  public static String time(long nanos) {
    if (nanos < 1_000_000_000) {
      return String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
    } else if (nanos >= TimeUnit.DAYS.toNanos(1)) {
      return Text.count(TimeUnit.NANOSECONDS.toDays(nanos), "day");
    }
    return String.format(Locale.ROOT, "%,.1f s", nanos / 1e9);
  }
}
