package dev.ninelives.runner.internal.files;

/** Marks a thread that runs our own code, whose calls the hooks must let through. */
public final class Busy {
  private static final ThreadLocal<boolean[]> FLAGS = new ThreadLocal<>();

  private Busy() {}

  /** Marks this thread, or unmarks it, and returns whether it was marked. */
  public static boolean set(boolean busy) {
    boolean[] flag = FLAGS.get();
    if (flag == null) {
      flag = new boolean[1];
      FLAGS.set(flag);
    }
    boolean before = flag[0];
    flag[0] = busy;
    return before;
  }

  static boolean get() {
    boolean[] flag = FLAGS.get();
    return flag != null && flag[0];
  }
}
