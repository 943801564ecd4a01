package dev.ninelives.objects;

/**
 * A test of any shared object. It has a constructor that takes a {@link Memory}, and perhaps {@link
 * Parameters} too. Each life builds an instance, calls {@link #setUp}, and then {@link #run} or,
 * after a crash, {@link #recover}.
 */
public interface Workload {
  /** Opens or initialises the object. Every life does it first, and may be killed in it. */
  default void setUp(Life life) {}

  /** Does the work of a process in its first life. */
  void run(Life life);

  /**
   * Does the work of a process in each later life. By default it starts again from the top. A
   * process can crash after it has finished, so the work may be done already.
   */
  default void recover(Life life) {
    run(life);
  }

  /**
   * Checks the object once every process has finished, and throws to break the {@code audit}
   * property. It runs alone in a life of its own, without {@link #setUp}, and is never killed.
   */
  default void audit(Life life) {}
}
