package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Remark;
import dev.ninelives.runner.internal.worker.Reporter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one life of a file workload writes into the journal. It may write only while it has the
 * turn.
 */
final class LifeReports {
  private final Reporter reporter;
  private final Order first;
  private final LifeClock clock;
  private final List<Remark> remarks = new ArrayList<>();
  private long reportedNanos;
  private boolean threadsReported;
  private @Nullable Entry invocation;

  LifeReports(Reporter reporter, Order first, LifeClock clock) {
    this.reporter = reporter;
    this.first = first;
    this.clock = clock;
  }

  /** Reports an entry. An invocation is held back until the next one, with which it happens. */
  void entry(Entry entry) {
    time();
    if (invocation != null) {
      reporter.entry(first.life(), 0, invocation);
    }
    invocation = entry instanceof Entry.Invoked ? entry : null;
    if (invocation == null) {
      reporter.entry(first.life(), 0, entry);
    }
    // The harness adds the time of a step itself.
    reportedNanos += entry instanceof Entry.FileStep ? LifeClock.STEP_NANOS : 0;
  }

  /** Reports the clock, if it has moved. */
  void time() {
    long now = clock.nanos();
    if (now != reportedNanos) {
      reportedNanos = now;
      reporter.entry(first.life(), 0, new Entry.Time(first.process(), now));
    }
  }

  /** Holds a remark back until {@link #remarks}. */
  void add(Remark remark) {
    remarks.add(remark);
  }

  void remarks() {
    if (clock.hasSeveralThreads() && !threadsReported) {
      threadsReported = true;
      remarks.add(new Remark(Remark.Kind.THREADS, ""));
    }
    for (Remark remark : remarks) {
      reporter.remark(first.life(), remark);
    }
    remarks.clear();
  }

  /**
   * Reports the life's end. The folder's path differs from trial to trial, so a failure leaves it
   * out.
   */
  void end(Entry last, Path folder) {
    add(new Remark(Remark.Kind.PID, Long.toString(ProcessHandle.current().pid())));
    remarks();
    entry(
        last instanceof Entry.Failed failed
            ? new Entry.Failed(
                failed.process(),
                without(folder, failed.how()),
                failed.cause(),
                without(folder, failed.stackTrace()))
            : last);
  }

  private static String without(Path folder, String text) {
    return text.replace(folder + "/", "").replace(folder.toString(), ".");
  }
}
