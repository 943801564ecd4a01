package dev.ninelives.runner.internal.worker;

import dev.ninelives.runner.internal.life.Sites;
import dev.ninelives.runner.internal.wire.Report;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A shutdown hook that names the life which called {@code System.exit}, if one did. */
final class ExitHook implements Runnable {
  private final Reporter reporter;
  private final List<LifeThreads> threads;

  ExitHook(Reporter reporter, List<LifeThreads> threads) {
    this.reporter = reporter;
    this.threads = threads;
  }

  @Override
  public void run() {
    Map<Thread, Integer> lives = new HashMap<>();
    threads.forEach(some -> lives.putAll(some.lives()));
    for (Map.Entry<Thread, Integer> life : lives.entrySet()) {
      StackTraceElement[] stack = life.getKey().getStackTrace();
      for (StackTraceElement frame : stack) {
        if (frame.getClassName().equals("java.lang.Runtime")
            && frame.getMethodName().equals("exit")) {
          reporter.signal(life.getValue(), Report.Kind.EXITING, Long.MAX_VALUE, Sites.of(stack));
          return;
        }
      }
    }
  }
}
