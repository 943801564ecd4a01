package dev.ninelives.harness.internal.base;

/** Where long work says how far it is. Call it as often as you like: it thins out the reports. */
public interface Progress {
  /** For callers that show nothing. */
  Progress NONE = (done, total, status) -> {};

  /** Reports the state of the work. The total is 0 if it is not known. */
  void report(long done, long total, String status);

  /** Says why the work may be slow. It is shown once the work has lasted for a while. */
  default void warn(String cause) {}
}
