package dev.ninelives.runner.internal.life;

import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;

/** What a life runs against. It decides when a step happens, and records the trace. */
public interface Host extends Steps {
  /**
   * Records an entry that is no step. Under step control an {@link Entry.Invoked} must be held back
   * until just before the next step, or the next entry if that comes first.
   */
  void note(Entry entry);

  /** Returns how many earlier lives the process had. */
  int lifeNumber();

  /** Returns all that the trial has acknowledged. */
  List<Object> acknowledged();
}
