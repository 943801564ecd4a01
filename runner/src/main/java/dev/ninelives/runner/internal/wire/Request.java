package dev.ninelives.runner.internal.wire;

/** What the harness asks of a worker. */
public enum Request {
  /**
   * A subject. The reply is true and its shape, or false, why its constructor failed, and the key
   * at fault or the empty string.
   */
  DESCRIBE,
  /** A subject, whether to isolate its statics, and the region's path. No reply. */
  LOAD,
  /** A {@link Round}. The reply is empty: the journal has the results. */
  ROUND,
  /** The clock's path, and {@link Order}s that start free lives. Replies once they are built. */
  PREPARE,
  /** Lets the prepared lives go. No reply. */
  GO,
  /** The reply is the line at which the latest order's life is busy. */
  WHERE
}
