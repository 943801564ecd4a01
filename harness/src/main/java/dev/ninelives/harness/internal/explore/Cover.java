package dev.ninelives.harness.internal.explore;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.explore.child.Messages;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.wire.Decoder;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Traces from the initial state that together take every transition of a job's graph. They are made
 * as they are read. A trace may end anywhere; one whose last transition breaks a property ends at
 * the entry that breaks it.
 */
public final class Cover implements AutoCloseable {
  private final ExplorerJvm child;
  private final Layout layout;
  private final SearchResult findings;
  private final long transitions;
  private final long traces;
  private @Nullable Decoder part;

  /**
   * Explores the whole graph, whatever the job's goal.
   *
   * @throws InconclusiveException if that cannot be done, with the reason
   * @throws BadInputException if the sequential model is faulty
   */
  public Cover(Job job, Progress progress) {
    layout = job.shape().layout();
    child = new ExplorerJvm(Messages.Task.COVER, job.keepingGoing(), progress);
    try {
      findings = child.completeFindings();
      Decoder counts = requireNonNull(child.nextPart());
      transitions = counts.number();
      traces = counts.number();
      part = counts;
    } catch (IOException e) {
      child.close();
      throw new InconclusiveException("cannot read the explorer's answer", e);
    } catch (RuntimeException e) {
      child.close();
      throw e;
    }
  }

  /** Returns what the search itself found. It is complete. */
  public SearchResult findings() {
    return findings;
  }

  public long transitions() {
    return transitions;
  }

  /** Returns how many traces there are in all. */
  public long traces() {
    return traces;
  }

  /** Returns the next trace, or null after the last. */
  public @Nullable Trace next() {
    while (part != null && !part.hasMore()) {
      part = child.nextPart();
    }
    try {
      return part == null ? null : Messages.trace(part, layout);
    } catch (IOException e) {
      throw new InconclusiveException("cannot read the explorer's answer", e);
    }
  }

  @Override
  public void close() {
    child.close();
  }
}
