package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The deviations that could follow in a trial that has been run. */
final class Candidates {
  private Candidates() {}

  /**
   * A deviation that could be tried.
   *
   * @param kind equal for those that do the same after the same lines of code
   * @param conflicts whether it comes at a step that conflicts with another process
   * @param entries how far into the trace it comes
   */
  record Candidate(Deviation deviation, List<Object> kind, boolean conflicts, int entries) {}

  /** Lists the crashes after the first {@code from} entries: wherever something has changed. */
  static List<Candidate> crashes(
      List<Entry> entries, int from, int processes, CrashModel model, Conflicts conflicts) {
    List<Candidate> found = new ArrayList<>();
    List<Integer> victims = model.possibleVictims(processes);
    Position.Index positions = new Position.Index(entries, processes);
    List<Boolean> orders = processes > 1 && model.restart() ? List.of(false, true) : List.of(false);
    for (CrashPoint point : CrashPoint.along(entries, from, processes)) {
      int victim = model.victimWith(point.process());
      Entry.Step last = point.last();
      for (boolean recoverFirst : victims.contains(victim) ? orders : List.<Boolean>of()) {
        found.add(
            new Candidate(
                new Deviation.Crash(
                    point.process(),
                    positions.of(point),
                    point.tornBytes(),
                    new Entry.Crash(victim),
                    recoverFirst),
                List.of(point.process(), kindOf(last), point.tornBytes() > 0, recoverFirst),
                last != null && point.tornBytes() == 0 && conflicts.has(last),
                point.entries()));
      }
    }
    if (processes > 1 && !model.simultaneous()) {
      forEachStep(
          entries,
          from,
          processes,
          model,
          (step, steps, index, lives) -> {
            for (int victim : step instanceof Entry.WaitStep ? victims : List.<Integer>of()) {
              if (victim != step.process() && !lives.finished(victim)) {
                found.add(
                    new Candidate(
                        new Deviation.Crash(
                            step.process(),
                            positions.after(step.process(), steps),
                            0,
                            new Entry.Crash(victim),
                            false),
                        List.of(step.process(), "waits for", victim, step.site()),
                        true,
                        index + 1));
              }
            }
          });
    }
    return found;
  }

  /**
   * Lists the switches after the first {@code from} entries. One comes before each step that a
   * later step of another process conflicts with, since it turns their order round. Where the other
   * process would conflict only in another order, a read is not worth one.
   */
  static List<Candidate> switches(
      List<Entry> entries, int from, int processes, CrashModel model, Conflicts conflicts) {
    BitSet races = new BitSet();
    Conflicts later = new Conflicts(null);
    for (int i = entries.size() - 1; i >= from; i--) {
      races.set(i, entries.get(i) instanceof Entry.Step step && later.has(step));
      later.add(entries.subList(i, i + 1), processes);
    }
    List<Candidate> found = new ArrayList<>();
    Position.Index positions = new Position.Index(entries, processes);
    int[] previous = new int[processes];
    Arrays.fill(previous, -1);
    forEachStep(
        entries,
        0,
        processes,
        model,
        (step, steps, index, lives) -> {
          int p = step.process();
          if (previous[p] >= from
              && (races.get(index) || (!readsBytes(step) && conflicts.has(step)))) {
            Position at =
                step.writes() ? positions.beforeWrite(p, steps - 1) : positions.after(p, steps - 1);
            for (int next = 0; next < processes; next++) {
              if (next != p && !lives.finished(next)) {
                found.add(
                    new Candidate(
                        new Deviation.Switch(p, at, next, false),
                        List.of(p, "switch to", next, kindOf(step)),
                        races.get(index),
                        previous[p] + 1));
              }
            }
          }
          previous[p] = index;
        });
    return found;
  }

  private static boolean readsBytes(Entry.Step step) {
    return step instanceof Entry.FileStep onFile
        && (onFile.action().type() == FileAction.Type.LOAD
            || onFile.action().type() == FileAction.Type.READ);
  }

  private interface StepVisitor {
    /** Takes a step, how many its process has then taken, and its index. */
    void visit(Entry.Step step, int steps, int index, Lives lives);
  }

  private static void forEachStep(
      List<Entry> entries, int from, int processes, CrashModel model, StepVisitor visitor) {
    Lives lives = new Lives(processes, model.restart());
    int[] steps = new int[processes];
    for (int i = 0; i < entries.size() && entries.get(i).process() < processes; i++) {
      lives.apply(entries.get(i));
      if (entries.get(i) instanceof Entry.Step step) {
        steps[step.process()]++;
        if (i >= from) {
          visitor.visit(step, steps[step.process()], i, lives);
        }
      }
    }
  }

  private static Object kindOf(Entry.@Nullable Step step) {
    if (step instanceof Entry.FileStep onFile) {
      return List.of(onFile.callers(), onFile.action().type().name());
    }
    return step == null ? "" : step.site();
  }

  /**
   * Returns the candidates of each kind. Kinds that conflict come first, and of those the rarest.
   */
  static List<List<Candidate>> byKind(List<Candidate> candidates, SplittableRandom random) {
    Map<List<Object>, List<Candidate>> kinds = new LinkedHashMap<>();
    for (Candidate candidate : candidates) {
      kinds
          .computeIfAbsent(
              List.of(candidate.kind(), candidate.conflicts()), kind -> new ArrayList<>())
          .add(candidate);
    }
    List<List<Candidate>> sorted = new ArrayList<>(kinds.values());
    shuffle(sorted, random);
    sorted.sort(
        Comparator.comparing((List<Candidate> kind) -> !kind.get(0).conflicts())
            .thenComparingInt(List::size));
    return sorted;
  }

  /**
   * Takes the first of each kind, then the last of each, and then others at random, up to {@code
   * most}.
   */
  static List<Candidate> spread(List<List<Candidate>> kinds, long most, SplittableRandom random) {
    List<List<Candidate>> left = new ArrayList<>();
    for (List<Candidate> kind : kinds) {
      List<Candidate> ordered = new ArrayList<>(kind);
      if (kind.size() > 2) {
        Collections.swap(ordered, 1, kind.size() - 1);
        shuffle(ordered.subList(2, kind.size()), random);
      }
      left.add(ordered);
    }
    List<Candidate> taken = new ArrayList<>();
    for (int rank = 0; !left.isEmpty(); rank++) {
      for (Iterator<List<Candidate>> each = left.iterator(); each.hasNext(); ) {
        List<Candidate> kind = each.next();
        if (rank == kind.size() || taken.size() >= most) {
          each.remove();
        } else {
          taken.add(kind.get(rank));
        }
      }
    }
    return taken;
  }

  static <T> void shuffle(List<T> items, SplittableRandom random) {
    for (int i = items.size() - 1; i > 0; i--) {
      Collections.swap(items, i, random.nextInt(i + 1));
    }
  }
}
