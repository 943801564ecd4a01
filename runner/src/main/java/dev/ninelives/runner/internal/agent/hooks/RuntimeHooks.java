package dev.ninelives.runner.internal.agent.hooks;

import dev.ninelives.runner.internal.files.Busy;
import dev.ninelives.runner.internal.files.LifeThread;
import dev.ninelives.runner.internal.files.RunningLives;
import dev.ninelives.runner.internal.wire.Remark;

/** Called before users' code ends its JVM, starts a process, or loads native code. */
public final class RuntimeHooks {
  private RuntimeHooks() {}

  /** Ends the life alone, since the JVM may host others. It returns only if there is no life. */
  public static void beforeExit(int status) {
    LifeThread thread = LifeThread.inUsersCode();
    if (thread != null) {
      Busy.set(true);
      thread.life().exit(status);
    }
  }

  public static void beforeNativeCode(String className) {
    remark(Remark.Kind.NATIVE_CODE, className);
  }

  public static void beforeChildProcess() {
    remark(Remark.Kind.CHILD_PROCESS, "");
  }

  private static void remark(Remark.Kind kind, String text) {
    if (LifeThread.inUsersCode() != null) {
      Busy.set(true);
      RunningLives.remark(kind, text);
      Busy.set(false);
    }
  }
}
