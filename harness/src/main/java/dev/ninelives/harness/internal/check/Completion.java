package dev.ninelives.harness.internal.check;

import dev.ninelives.runner.internal.trace.Entry;

/** A life that throws or exits breaks the liveness property in force, or the audit if it is one. */
record Completion(Property liveness, int processes) implements Monitor {
  @Override
  public Monitor after(Entry entry) {
    if (!(entry instanceof Entry.Failed failed)) {
      return this;
    }
    return failed.process() == processes
        ? Monitor.broken(Property.AUDIT, "the audit " + failed.how())
        : Monitor.broken(liveness, "p" + failed.process() + " " + failed.how());
  }
}
