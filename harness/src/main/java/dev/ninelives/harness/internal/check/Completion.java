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
        ? new Broken(new Violation(Property.AUDIT, "the audit " + failed.how(), failed.cause()))
        : new Broken(
            new Violation(liveness, "p" + failed.process() + " " + failed.how(), failed.cause()));
  }
}
