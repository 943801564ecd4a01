package dev.ninelives.runner.internal.life;

/** Finds the line of the user's code that takes a step. */
public final class Sites {
  private Sites() {}

  /** Returns the innermost user's line of this thread, like {@code Queue.java:16}, or nothing. */
  public static String current() {
    return of(new Throwable().getStackTrace());
  }

  /** Returns the innermost user's line of a stack, or nothing. */
  public static String of(StackTraceElement[] stack) {
    int frames = framesOfLife(stack);
    for (int i = 0; i < frames; i++) {
      if (isUsers(stack[i].getClassName())) {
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

  private static boolean isUsers(String className) {
    return !className.startsWith("java.")
        && !className.startsWith("jdk.")
        && !SubjectLoaders.isApi(className)
        && !(className.startsWith("dev.ninelives.") && className.contains(".internal."));
  }

  private static String of(StackTraceElement frame) {
    return frame.getFileName() == null || frame.getLineNumber() < 0
        ? frame.getClassName() + "." + frame.getMethodName()
        : frame.getFileName() + ":" + frame.getLineNumber();
  }
}
