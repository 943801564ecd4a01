package dev.ninelives.harness.internal.jvm;

/** Threads that never keep a JVM alive. */
public final class Daemons {
  private Daemons() {}

  /** Returns a thread that is not yet started. */
  public static Thread create(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    return thread;
  }
}
