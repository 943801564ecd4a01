package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.Text;
import java.util.ArrayList;
import java.util.List;

/** A stack trace as lines of a report. */
final class StackTraces {
  private static final String FRAME = "\tat ";
  private static final int INNERMOST_FRAMES = 5;
  private static final int OUTERMOST_FRAMES = 2;
  private static final int MESSAGE_LINES = 3;
  private static final int MOST_MESSAGE_CHARACTERS = 200;

  private StackTraces() {}

  /** Returns all of it, indented by two spaces. */
  static List<String> whole(String stackTrace) {
    return stackTrace.lines().map(line -> "  " + line.replace("\t", "  ")).toList();
  }

  /**
   * Returns the start of each message, and the frames at both ends of each stack: where it was
   * thrown, and the user's call that led there. A frame that is too wide loses its package.
   */
  static List<String> trimmed(String stackTrace, int columns) {
    List<String> all = stackTrace.lines().toList();
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= all.size(); end++) {
      if (end == all.size() || isIndented(all.get(end)) != isIndented(all.get(start))) {
        List<String> run = all.subList(start, end);
        if (isIndented(run.get(0))) {
          ends(run, INNERMOST_FRAMES, OUTERMOST_FRAMES, "frame")
              .forEach(line -> lines.add(frame(line, columns)));
        } else {
          ends(run, MESSAGE_LINES, 1, "line")
              .forEach(line -> lines.add(Text.shorten(line, MOST_MESSAGE_CHARACTERS)));
        }
        start = end;
      }
    }
    return whole(String.join("\n", lines));
  }

  private static boolean isIndented(String line) {
    return line.startsWith("\t");
  }

  private static List<String> ends(List<String> run, int first, int last, String noun) {
    int between = run.size() - first - last;
    if (between < 2) {
      return run;
    }
    List<String> lines = new ArrayList<>(run.subList(0, first));
    lines.add("\t... " + Text.count(between, noun));
    lines.addAll(run.subList(run.size() - last, run.size()));
    return lines;
  }

  private static String frame(String line, int columns) {
    int method = line.lastIndexOf('.', line.indexOf('('));
    int name = line.lastIndexOf('.', method - 1) + 1;
    boolean fits = line.length() + "   ".length() <= columns;
    return fits || name == 0 || !line.startsWith(FRAME) ? line : FRAME + line.substring(name);
  }
}
