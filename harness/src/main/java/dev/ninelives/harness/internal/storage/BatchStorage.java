package dev.ninelives.harness.internal.storage;

import java.nio.file.Path;

/** The storage of one batch of trials. Each trial has a slice of it, which no other touches. */
public interface BatchStorage extends AutoCloseable {
  /** Returns where workers find it. */
  Path path();

  /** Returns the storage of one trial. */
  TrialStorage slice(int number);

  /** Gives its space back. */
  @Override
  void close();
}
