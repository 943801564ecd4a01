package dev.ninelives.runner.internal.files;

import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Sites;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Where a step is taken.
 *
 * @param line the innermost line of users' code, like {@code QueueFile.java:508}
 * @param callers a hash of that line and of those that called it
 */
record CallSite(String line, int callers) {
  private static final int MOST_CALLERS = 10;
  private static final List<String> VERBS =
      List.of("get", "put", "read", "write", "set", "add", "compareAnd", "copy", "unsafe");
  private static final List<String> TYPES =
      List.of("Byte", "Short", "Char", "Int", "Long", "Float", "Double", "Boolean", "Memory");
  private static final StackWalker WALKER = StackWalker.getInstance(Set.of(), 24);

  /**
   * For an access to a mapping, it passes over methods such as {@code putLong}, whose lines say
   * nothing.
   */
  static CallSite current(boolean mapped) {
    return WALKER.walk(frames -> of(frames.iterator(), mapped));
  }

  private static CallSite of(Iterator<StackWalker.StackFrame> frames, boolean mapped) {
    StackWalker.StackFrame shown = null;
    int callers = 0;
    for (int counted = 0; counted < MOST_CALLERS && frames.hasNext(); ) {
      StackWalker.StackFrame frame = frames.next();
      String className = frame.getClassName();
      if (className.equals(Instance.class.getName())) {
        break;
      } else if (Sites.isUsers(className)) {
        if (counted == 0) {
          shown = frame;
        }
        counted += counted == 0 && mapped && isAccessor(frame.getMethodName()) ? 0 : 1;
        callers = 31 * (31 * callers + className.hashCode()) + frame.getByteCodeIndex();
      }
    }
    return new CallSite(shown == null ? "" : Sites.of(shown.toStackTraceElement()), callers);
  }

  /** Says whether this thread is initialising a class. */
  static boolean isInClassInitialiser() {
    return WALKER.walk(
        frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  /** Returns the line at which a thread waits. */
  static String ofWaiting(Thread thread) {
    return thread.equals(Thread.currentThread())
        ? current(true).line
        : Sites.of(thread.getStackTrace());
  }

  private static boolean isAccessor(String method) {
    boolean verb = false;
    for (String prefix : VERBS) {
      verb |= method.startsWith(prefix);
    }
    for (int i = 0; verb && i < TYPES.size(); i++) {
      if (method.contains(TYPES.get(i))) {
        return true;
      }
    }
    return false;
  }
}
