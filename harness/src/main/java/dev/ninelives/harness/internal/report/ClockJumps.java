package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.harness.internal.trace.FileNotation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.files.LifeClock;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * How far waits moved the trial's clock. Steps and the starts of lives move it too, which tells a
 * reader nothing.
 */
final class ClockJumps {
  private static final long NOTICEABLE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private ClockJumps() {}

  /** Returns the nanoseconds waited at each entry, which are 0 unless it reads the clock. */
  static long[] of(Trace trace) {
    List<Entry> entries = trace.entries();
    long[] jumps = new long[entries.size()];
    long withoutWaits = 0;
    boolean auditing = false;
    for (int i = 0; i < jumps.length; i++) {
      Entry entry = entries.get(i);
      if (!auditing && entry.process() == trace.layout().processes()) {
        auditing = true;
        withoutWaits += Lives.START_NANOS;
      }
      if (entry instanceof Entry.Time time) {
        jumps[i] = Math.max(0, time.nanos() - withoutWaits);
        withoutWaits = time.nanos();
      } else if (entry instanceof Entry.Crash) {
        withoutWaits += Lives.START_NANOS;
      } else if (entry instanceof Entry.FileStep) {
        withoutWaits += LifeClock.STEP_NANOS;
      }
    }
    return jumps;
  }

  static boolean isNoticeable(long nanos) {
    return nanos >= NOTICEABLE_NANOS;
  }

  /** Returns words such as {@code 60.0 s of waiting}. */
  static String describe(long nanos) {
    return FileNotation.time(nanos) + " of waiting";
  }
}
