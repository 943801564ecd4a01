package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.LifeThread;
import dev.ninelives.runner.internal.files.RunningLives;
import java.lang.reflect.InvocationTargetException;

/** What all hooks share. */
public final class Hooks {
  private Hooks() {}

  /** Loads what the hooks need before any call can reach them. */
  public static void warmUp() {
    Busy.set(Busy.set(true));
    MemoryHooks.after(MemoryHooks.before(null, 0, 0, 0, 0));
    NativeCalls.isSyncNative();

    LifeThread.current();
  }

  /**
   * Ends the worker. An error of a hook must not reach users' code, which would be blamed for it.
   */
  static Error fault(Throwable thrown) {
    Throwable cause =
        thrown instanceof InvocationTargetException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    Busy.set(true);
    StackTraceElement[] stack = cause.getStackTrace();
    RunningLives.fault(
        cause instanceof OutOfMemoryError
            ? "it ran out of memory"
            : "a hook of the agent threw " + cause + (stack.length == 0 ? "" : " at " + stack[0]));
    return new AssertionError(cause);
  }
}
