package dev.ninelives.runner.internal.life;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Turns what a life threw into the entry that ends it. */
public final class Thrown {
  private static final int MAX_MESSAGE_LENGTH = 2_000;
  private static final int MOST_FRAMES = 60;
  private static final int MOST_CAUSES = 8;

  private Thrown() {}

  /** Returns the end of a life that threw. */
  public static Entry.Failed failure(int process, Throwable thrown) {
    return new Entry.Failed(process, "threw " + describe(thrown), "", stackTrace(thrown));
  }

  /**
   * As {@link #failure}, in terms of the root exception, and with its cause. Test libraries throw
   * all their assertion errors from one line, so the place of such an error is the workload's own
   * line.
   */
  public static Entry.Failed rootFailure(
      int process, Throwable thrown, Predicate<String> isWorkloadClass) {
    List<Throwable> chain = chain(thrown);
    Throwable root = chain.get(chain.size() - 1);
    String site =
        root instanceof AssertionError ? Sites.of(root.getStackTrace(), isWorkloadClass) : "";
    site = site.isEmpty() ? Sites.of(root.getStackTrace()) : site;
    site = site.isEmpty() ? Sites.of(thrown.getStackTrace()) : site;
    String cause = nameOf(root) + (site.isEmpty() ? "" : " at " + site);
    return new Entry.Failed(process, "threw " + describe(root, site), cause, stackTrace(thrown));
  }

  /** Returns a throwable's class, its message and the user's line that threw it. */
  public static String describe(Throwable thrown) {
    return describe(thrown, Sites.of(thrown.getStackTrace()));
  }

  private static String describe(Throwable thrown, String site) {
    String text = nameOf(thrown);
    if (thrown.getMessage() != null) {
      text += ": " + shortened(thrown.getMessage());
    } else if (thrown.getCause() != null) {
      text += ": " + thrown.getCause();
    }
    return site.isEmpty() ? text : text + " (" + site + ")";
  }

  private static String nameOf(Throwable thrown) {
    String name = thrown.getClass().getName();
    return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
  }

  private static String shortened(String message) {
    return message.substring(0, Math.min(message.length(), MAX_MESSAGE_LENGTH));
  }

  private static List<Throwable> chain(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable next = thrown;
        next != null && chain.size() < MOST_CAUSES && !chain.contains(next);
        next = next.getCause()) {
      chain.add(next);
    }
    return chain;
  }

  /** As Java prints it, but without the frames of ninelives. */
  private static String stackTrace(Throwable thrown) {
    StringBuilder text = new StringBuilder();
    for (Throwable one : chain(thrown)) {
      text.append(text.isEmpty() ? "" : "Caused by: ").append(one.getClass().getName());
      text.append(one.getMessage() == null ? "" : ": " + shortened(one.getMessage())).append('\n');
      StackTraceElement[] stack = one.getStackTrace();
      int frames = Sites.framesOfLife(stack);
      for (int i = Sites.framesOfAgent(stack); i < Math.min(frames, MOST_FRAMES); i++) {
        text.append("\tat ").append(stack[i]).append('\n');
      }
      text.append(frames > MOST_FRAMES ? "\t... " + (frames - MOST_FRAMES) + " more\n" : "");
    }
    return text.toString();
  }
}
