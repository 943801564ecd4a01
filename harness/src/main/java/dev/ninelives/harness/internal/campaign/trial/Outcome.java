package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.Trace;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A trial that has ended.
 *
 * @param trace what happened, up to the first violation
 * @param violation that violation, or null
 * @param steered how many entries came before the ending that every trial gets
 * @param overran whether a bound on steps ended it
 * @param region a copy of its region in the work folder, where one was kept
 */
public record Outcome(
    Trace trace,
    @Nullable Violation violation,
    int steered,
    boolean overran,
    @Nullable Path region) {

  /** Returns the script that repeats the trial. A fair ending needs no lines to come again. */
  public Script script() {
    boolean fairHang = overran && violation != null && violation.property() == Property.PROGRESS;
    return Script.of(
        fairHang && trace.loopStart() == Trace.NO_LOOP
            ? new Trace(trace.layout(), trace.entries().subList(0, steered))
            : trace);
  }

  Outcome withRegion(Path kept) {
    return new Outcome(trace, violation, steered, overran, kept);
  }
}
