package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scripted trial.
 *
 * @param lines what to do first
 * @param loop what to do for ever afterwards, or nothing to let every process finish
 */
public record Script(List<Line> lines, List<Line> loop) {

  /** Returns the script that repeats a trace. The audit needs no lines: it always comes last. */
  public static Script of(Trace trace) {
    List<Entry> entries = trace.entries();
    int loopStart = trace.loopStart() == Trace.NO_LOOP ? entries.size() : trace.loopStart();
    int processes = trace.layout().processes();
    return new Script(
        lines(entries.subList(0, loopStart), processes),
        lines(entries.subList(loopStart, entries.size()), processes));
  }

  private static List<Line> lines(List<Entry> entries, int processes) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      int process = entry.process();
      Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
      if (process == processes) {
        break;
      } else if (entry instanceof Entry.Crash crash) {
        lines.add(Line.of(crash));
      } else if (entry instanceof Entry.FileStep step && isTorn(entries, i)) {
        lines.add(Line.of(Line.Verb.TEAR, process, step.action().data().length()));
      } else if (entry instanceof Entry.Step) {
        if (entry instanceof Entry.ObjectStep step
            && step.operation() == Operation.TIMED_OUT
            && step.response() != 0) {
          lines.add(Line.of(Line.Verb.TIMEOUT, process, 1));
        } else if (last != null && last.verb() == Line.Verb.STEP && last.process() == process) {
          lines.set(lines.size() - 1, Line.of(Line.Verb.STEP, process, last.count() + 1));
        } else {
          lines.add(Line.of(Line.Verb.STEP, process, 1));
        }
      }
    }
    return lines;
  }

  /**
   * Says whether a crash came inside the step at an index. A synchronous write that a power loss
   * follows at once has all its bytes written, and none flushed.
   */
  public static boolean isTorn(List<Entry> entries, int index) {
    return entries.get(index) instanceof Entry.FileStep step
        && (step.action().isTorn()
            || (step.action().type() == FileAction.Type.SYNC_WRITE
                && index + 1 < entries.size()
                && entries.get(index + 1) instanceof Entry.Crash crash
                && crash.loss() != null));
  }

  /** Returns the victim of each kill, in order. */
  public List<Integer> victims() {
    return unrolled().stream().filter(Line::kills).map(Line::process).toList();
  }

  /** Returns the lines, and all turns of a loop that kills. */
  private List<Line> unrolled() {
    List<Line> all = new ArrayList<>(lines);
    for (int turn = 0; turn < turnsWithKills(); turn++) {
      all.addAll(loop);
    }
    return all;
  }

  /** Returns how often a loop that kills can be turned, or 0 for any other. */
  public int turnsWithKills() {
    long kills = loop.stream().filter(Line::kills).count();
    long left = CrashModel.MOST_ON_REAL_PROCESSES - lines.stream().filter(Line::kills).count();
    return kills == 0 ? 0 : (int) Math.max(2, left / kills);
  }

  /** Returns all lines as one text, by which scripts can be compared and stored. */
  public String text() {
    return lines.stream().map(Line::text).collect(Collectors.joining("; "))
        + (loop.isEmpty() ? "" : "; repeat: " + new Script(loop, List.of()).text());
  }

  /** Refuses a line that waits for an object which the protocol does not declare. */
  public void requireKnownObjects(Layout layout) {
    List<String> names = layout.objects().stream().map(Declaration::name).toList();
    for (Line line : Stream.concat(lines.stream(), loop.stream()).toList()) {
      if (!line.through().isEmpty() && names.stream().noneMatch(line::stopsAt)) {
        throw new BadInputException(
            line.place(),
            "unknown object '" + line.through() + "'" + Nearest.hint(line.through(), names));
      }
    }
  }
}
