package dev.ninelives.harness.internal.storage;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;

/** What the lives of one trial share, and what their steps say that it must hold. */
public interface TrialStorage {
  /** Takes an entry, or throws {@link InconclusiveException} if the earlier ones rule it out. */
  void apply(Entry entry);

  /** Copies it into the work folder, and returns the copy. */
  Path keep();
}
