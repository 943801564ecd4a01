package dev.ninelives.harness.internal.check;

import dev.ninelives.harness.internal.trace.FileNotation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.List;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeSet;

/**
 * Words for a file workload's trace that does not end: who waits on what, and who wrote there last.
 */
public final class FileHangs {
  private FileHangs() {}

  /** Takes the last wait of each life that is stuck. */
  public static Violation violation(Trace trace, List<Entry.WaitStep> waits) {
    StringJoiner text = new StringJoiner("; ");
    SortedSet<String> places = new TreeSet<>();
    for (Entry.WaitStep wait : waits) {
      text.add(
          trace.nameOf(wait.process())
              + " waits for ever"
              + (wait.path().isEmpty()
                  ? ""
                  : " on " + FileNotation.place(wait) + " (" + lastChange(trace, wait) + ")")
              + (wait.site().isEmpty() ? "" : ", at " + wait.site()));
      places.add(wait.path().isEmpty() ? "at " + wait.site() : "on " + wait.path());
    }
    return new Violation(
        Property.PROGRESS, text.toString(), "a wait " + String.join(" and ", places));
  }

  private static String lastChange(Trace trace, Entry.WaitStep wait) {
    List<Entry> entries = trace.entries();
    boolean forLock =
        entries.stream()
            .filter(entry -> entry.process() == wait.process() && entry instanceof Entry.FileStep)
            .reduce((earlier, later) -> later)
            .filter(last -> ((Entry.FileStep) last).action().type() == FileAction.Type.LOCK_REFUSED)
            .isPresent();
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (entries.get(i) instanceof Entry.FileStep step && concerns(step, wait, forLock)) {
        boolean killed =
            entries.subList(i, entries.size()).stream()
                .anyMatch(
                    entry -> entry instanceof Entry.Crash crash && crash.takes(step.process()));
        return (forLock
                ? "locked by "
                : step.action().writesBytes() ? "last written by " : "last changed by ")
            + trace.nameOf(step.process())
            + (step.site().isEmpty() ? "" : " at " + step.site())
            + (killed ? ", in a life that was killed" : "");
      }
    }
    return "never written";
  }

  private static boolean concerns(Entry.FileStep step, Entry.WaitStep wait, boolean forLock) {
    FileAction action = step.action();
    if (!step.writes()
        || !(action.path().equals(wait.path()) || action.target().equals(wait.path()))) {
      return false;
    } else if (forLock) {
      return action.type() == FileAction.Type.LOCK && step.process() != wait.process();
    }
    return wait.offset() < 0
        || (action.writesBytes()
            && action.offset() < wait.offset() + Long.BYTES
            && wait.offset() < action.offset() + action.data().length());
  }
}
