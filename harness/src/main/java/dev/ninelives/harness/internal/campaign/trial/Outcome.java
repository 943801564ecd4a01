package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Remark;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trial that has ended.
 *
 * @param trace what happened, up to the first violation
 * @param violation that violation, or null
 * @param steered how many entries came before the ending that every trial gets
 * @param overran whether a bound on steps ended it
 * @param region a copy of its region or folder in the work folder, where one was kept
 * @param remarks what its workers noticed
 */
public record Outcome(
    Trace trace,
    @Nullable Violation violation,
    int steered,
    boolean overran,
    @Nullable Path region,
    List<Remark> remarks) {
  public Outcome(
      Trace trace,
      @Nullable Violation violation,
      int steered,
      boolean overran,
      @Nullable Path region) {
    this(trace, violation, steered, overran, region, List.of());
  }

  /** Returns the texts of the remarks of one kind, in order. */
  public List<String> remarks(Remark.Kind kind) {
    return remarks.stream().filter(remark -> remark.kind() == kind).map(Remark::text).toList();
  }

  /**
   * Says whether a life of a file workload had several threads, whose order may differ from run to
   * run.
   */
  public boolean hasThreads() {
    return !remarks(Remark.Kind.THREADS).isEmpty()
        || trace.entries().stream()
            .anyMatch(entry -> entry instanceof Entry.FileStep step && !step.thread().isEmpty());
  }

  /** Returns the script that repeats the trial. A fair ending needs no lines to come again. */
  public Script script() {
    boolean fairHang = overran && violation != null && violation.property() == Property.PROGRESS;
    return Script.of(
        fairHang && trace.loopStart() == Trace.NO_LOOP
            ? new Trace(trace.layout(), trace.entries().subList(0, steered))
            : trace);
  }

  Outcome withRegion(Path kept) {
    return new Outcome(trace, violation, steered, overran, kept, remarks);
  }
}
