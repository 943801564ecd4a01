package dev.ninelives.runner.internal.agent;

import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;

/** The calls that read a clock: {@code System}'s two, and the one behind {@code java.time}. */
final class ClockRewriter implements Rewriter {
  private static final Set<String> CLASSES =
      Set.of(
          "java/lang/Thread",
          "java/lang/Process",
          "java/lang/ProcessImpl",
          "java/lang/ref/ReferenceQueue",
          "java/time/Clock",
          "java/time/Clock$SystemClock",
          "java/time/Clock$SystemInstantSource",
          "java/util/Date",
          "java/util/GregorianCalendar",
          "java/util/Timer",
          "java/util/TimerThread",
          "sun/util/locale/provider/CalendarProviderImpl");

  /** Says whether a class of the JDK tells the time or waits on behalf of users' code. */
  static boolean keepsTime(String className) {
    if (className.startsWith("java/util/concurrent/")) {
      // Random numbers that were seeded from the trial's clock would be the same in every process.
      return !className.startsWith("java/util/concurrent/Concurrent")
          && !className.startsWith("java/util/concurrent/atomic/")
          && !className.startsWith("java/util/concurrent/CopyOnWrite")
          && !className.startsWith("java/util/concurrent/ThreadLocalRandom");
    }
    return CLASSES.contains(className);
  }

  @Override
  public boolean coversJdkClass(String className) {
    return keepsTime(className);
  }

  @Override
  public boolean matches(ClassFile caller, Call call) {
    return switch (call.name()) {
      case "currentTimeMillis", "nanoTime" -> call.owner().equals("java/lang/System");
      case "getNanoTimeAdjustment" -> call.owner().equals("jdk/internal/misc/VM");
      default -> false;
    };
  }

  @Override
  public void rewrite(ClassFile caller, Call call, Code code) {
    boolean forTimeOut =
        caller.name().startsWith("java/util/concurrent/") || caller.name().startsWith("java/lang/");
    code.hook("ClockHooks", call.name() + (forTimeOut ? "ForTimeOut" : ""), call.descriptor());
  }

  @Override
  public Handle reference(Call call) {
    return new Handle(
        Opcodes.H_INVOKESTATIC, HOOKS + "ClockHooks", call.name(), call.descriptor(), false);
  }
}
