package dev.ninelives.harness.internal.check;

import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;

/** At most one life is inside the critical section. A crash takes its victim out. */
record MutualExclusion(int holder) implements Monitor {
  static final MutualExclusion VACANT = new MutualExclusion(-1);

  @Override
  public Monitor after(Entry entry) {
    if (entry instanceof Entry.Entered) {
      return holder < 0
          ? new MutualExclusion(entry.process())
          : Monitor.broken(
              Property.MUTUAL_EXCLUSION,
              "p" + entry.process() + " entered while p" + holder + " was inside");
    }
    boolean leaves = entry instanceof Entry.ObjectStep step && step.operation() == Operation.LEAVE;
    boolean dies = entry instanceof Entry.Crash crash && crash.takes(holder);
    return leaves || dies ? VACANT : this;
  }
}
