package dev.ninelives.harness.internal.trace;

import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One execution. Every life runs up to its first step as soon as it exists: the first lives in
 * order at the start, a later one right after the crash, and the audit when its turn comes.
 *
 * @param layout the objects that its steps refer to
 * @param entries what happened, in order
 * @param loopStart the index from which the entries repeat for ever, or {@link #NO_LOOP}
 */
public record Trace(Layout layout, List<Entry> entries, int loopStart) {
  public static final int NO_LOOP = -1;

  public Trace(Layout layout, List<Entry> entries) {
    this(layout, entries, NO_LOOP);
  }

  /** Counts steps and crashes. */
  public int events() {
    int events = 0;
    for (Entry entry : entries) {
      events += entry.isEvent() ? 1 : 0;
    }
    return events;
  }

  /** Says whether it shows a file workload: a step on a file, a wait, or the trial's clock. */
  public boolean ofFiles() {
    return entries.stream()
        .anyMatch(
            entry ->
                entry instanceof Entry.FileStep
                    || entry instanceof Entry.WaitStep
                    || entry instanceof Entry.Time);
  }

  /** Returns its last crash, or null if it has none. */
  public Entry.@Nullable Crash lastCrash() {
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (entries.get(i) instanceof Entry.Crash crash) {
        return crash;
      }
    }
    return null;
  }

  /** Counts the writes, or parts of writes, that its power losses take back. */
  public int lostWrites() {
    int lost = 0;
    for (Entry entry : entries) {
      Loss loss = entry instanceof Entry.Crash crash ? crash.loss() : null;
      lost += loss == null ? 0 : loss.parts().size();
    }
    return lost;
  }

  /** Returns {@code p0}, {@code p1}, …, {@code audit} or {@code all}. */
  public String nameOf(int process) {
    if (process == Entry.ALL) {
      return "all";
    }
    return process == layout.processes() ? "audit" : "p" + process;
  }

  /** Writes an entry for people. Text from users is in it as it came. */
  public String describe(Entry entry) {
    return switch (entry.kind()) {
      case OBJECT_STEP -> describeStep((Entry.ObjectStep) entry);
      case FILE_STEP -> FileNotation.of(((Entry.FileStep) entry).action());
      case WAIT_STEP -> FileNotation.of((Entry.WaitStep) entry);
      case CRASH -> describeCrash(((Entry.Crash) entry).loss());
      case ACKNOWLEDGED -> "acknowledges " + describeValue(((Entry.Acknowledged) entry).value());
      case DECIDED -> "decides " + Notation.value(((Entry.Decided) entry).value());
      case INVOKED -> describeCall((Entry.Invoked) entry);
      case RETURNED -> {
        Object result = ((Entry.Returned) entry).result();
        yield result == null ? "returns" : "returns " + describeValue(result);
      }
      case TIME -> "the clock reads " + FileNotation.time(((Entry.Time) entry).nanos());
      case ENTERED -> "enters";
      case FINISHED -> "finishes";
      case FAILED -> ((Entry.Failed) entry).how();
    };
  }

  private static String describeCrash(@Nullable Loss loss) {
    if (loss == null) {
      return "SIGKILL";
    }
    return loss.parts().stream()
        .map(Loss.Part::text)
        .collect(
            Collectors.joining(", ", loss.parts().isEmpty() ? "POWER LOSS" : "POWER LOSS of ", ""));
  }

  private String describeStep(Entry.ObjectStep step) {
    Declaration object = step.object() == Steps.NO_OBJECT ? null : layout.object(step.object());
    return Notation.step(object, step.operation(), step.a(), step.b(), step.c(), step.response());
  }

  private static String describeCall(Entry.Invoked invoked) {
    return invoked.arguments().stream()
        .map(Trace::describeValue)
        .collect(Collectors.joining(", ", "calls " + invoked.operation() + "(", ")"));
  }

  private static String describeValue(@Nullable Object value) {
    if (value instanceof Long number) {
      return Notation.value(number);
    }
    return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
  }
}
