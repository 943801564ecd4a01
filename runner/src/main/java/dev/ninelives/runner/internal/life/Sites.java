package dev.ninelives.runner.internal.life;

import java.util.function.Predicate;

/** Finds the line of the user's code that takes a step. */
public final class Sites {
  private Sites() {}

  /** Returns the innermost user's line of this thread, like {@code Queue.java:16}, or nothing. */
  public static String current() {
    return of(new Throwable().getStackTrace());
  }

  /** Returns the innermost user's line of a stack, or nothing. */
  public static String of(StackTraceElement[] stack) {
    return of(stack, className -> true);
  }

  /** As above, among some of the user's classes. */
  static String of(StackTraceElement[] stack, Predicate<String> among) {
    int frames = framesOfLife(stack);
    for (int i = 0; i < frames; i++) {
      if (isUsers(stack[i].getClassName()) && among.test(stack[i].getClassName())) {
        return of(stack[i]);
      }
    }
    return "";
  }

  /** Counts the frames of the innermost life. Those beneath may be other lives'. */
  public static int framesOfLife(StackTraceElement[] stack) {
    int frames = 0;
    while (frames < stack.length
        && !stack[frames].getClassName().equals(Instance.class.getName())) {
      frames++;
    }
    return frames;
  }

  /** Counts the frames on top of a stack that are there only because the agent made a call. */
  static int framesOfAgent(StackTraceElement[] stack) {
    int frames = 0;
    for (int i = 0; i < stack.length && !isUsers(stack[i].getClassName()); i++) {
      frames =
          stack[i].getClassName().startsWith("dev.ninelives.runner.internal.agent.")
              ? i + 1
              : frames;
    }
    return frames;
  }

  /** Says whether a class is neither the JDK's nor ours. */
  public static boolean isUsers(String className) {
    return !className.startsWith("java.")
        && !className.startsWith("jdk.")
        && !className.startsWith("sun.")
        && !SubjectLoaders.isApi(className)
        && !(className.startsWith("dev.ninelives.") && className.contains(".internal."));
  }

  public static String of(StackTraceElement frame) {
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }
}
