package dev.ninelives.harness.internal.storage;

import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;

/** What the lives of one trial share, and what their steps say that it must hold. */
public interface TrialStorage {
  /** Makes it ready, before the first life starts. */
  default void open() {}

  /**
   * Takes an entry, and returns it as the trace is to have it.
   *
   * @throws InconclusiveException if the storage has changed in a way that no step accounts for
   */
  Entry apply(Entry entry);

  /** Learns that a life runs native code or a child process, so that no check may be skipped. */
  default void expectUnseenChanges() {}

  /**
   * Ends its use. What {@link #keep} needs stays.
   *
   * @param allApplied whether every step that was taken has been applied, so that it can be checked
   */
  default void close(boolean allApplied) {}

  /** Copies it into the work folder, and returns the copy. */
  Path keep();
}
