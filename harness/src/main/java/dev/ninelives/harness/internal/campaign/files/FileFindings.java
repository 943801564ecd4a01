package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.campaign.ViolationConfirmer;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialStart;
import dev.ninelives.harness.internal.campaign.trial.Outcome;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.FolderStorage;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Confirms the counterexamples of a file workload on JVMs of their own, and saves them. */
final class FileFindings {
  /**
   * The order of a life's threads is recorded and not chosen, so a schedule may take several tries.
   */
  private static final int TRIES_WITH_THREADS = 3;

  private final TrialContext context;
  private final PowerLosses power;
  private final ViolationConfirmer confirmer;
  private final ResultBuilder builder;

  FileFindings(
      TrialContext context,
      PowerLosses power,
      ViolationConfirmer confirmer,
      ResultBuilder builder) {
    // What was found is still worth confirming once the scenario's time is up.
    this.context = context.untimed(context.limits().steps());
    this.power = power;
    this.confirmer = confirmer;
    this.builder = builder;
  }

  /**
   * Repeats a counterexample with a real kill. If its steps come in another order each time, the
   * folder that the crash left is the evidence.
   *
   * @param pauses whether the campaign had those
   * @param trusted whether the lives that led to the crash shared no classes with others
   * @return false if it does not come back, and then nothing is saved
   */
  boolean confirm(Counterexample found, boolean threads, boolean pauses, boolean trusted) {
    Violation.Group group = found.violation().group();
    for (int tries = threads ? TRIES_WITH_THREADS : 1; tries > 0; tries--) {
      Outcome again =
          TrialRunner.alone(
              context,
              () -> power.onKills(new TraceScheduler(found.trace(), pauses), 0),
              kills -> {});
      if (breaks(again, group)) {
        Counterexample shown = Counterexample.of(again);
        confirmer.accept(shown, scriptOf(shown), Finding.Standing.CONFIRMED, again.region());
        return true;
      }
    }
    TrialStart start = startAfterLastCrash(found.trace());
    if (start == null
        || !(threads || trusted)
        || !breaks(TrialRunner.alone(context, from(start), kills -> {}), group)) {
      return false;
    }
    accept(found, Finding.Standing.NOT_REPLAYED);
    builder.note(
        "the steps before the crash of '"
            + group.label()
            + "' differ from run to run, so its replay may need several tries; its saved folder failed again on fresh JVMs");
    return true;
  }

  /** Saves a counterexample without running it. */
  void accept(Counterexample found, Finding.Standing standing) {
    confirmer.accept(
        found,
        scriptOf(found),
        standing,
        FolderStorage.keep(imageAfter(untilLastCrash(found.trace().entries())), context.folder()));
  }

  static boolean breaks(Outcome outcome, Violation.Group group) {
    return outcome.violation() != null && outcome.violation().group().equals(group);
  }

  /** One process needs no lines after its last crash. */
  private Script scriptOf(Counterexample found) {
    List<Line> lines = new ArrayList<>(found.script().lines());
    while (context.processes() == 1 && !lines.isEmpty() && !lines.get(lines.size() - 1).kills()) {
      lines.remove(lines.size() - 1);
    }
    return new Script(lines, List.of());
  }

  private @Nullable TrialStart startAfterLastCrash(Trace trace) {
    List<Entry> entries = untilLastCrash(trace.entries());
    boolean crashed = entries.get(entries.size() - 1) instanceof Entry.Crash;
    return crashed && context.processes() == 1
        ? new TrialStart(entries, imageAfter(entries), List.of())
        : null;
  }

  private static List<Entry> untilLastCrash(List<Entry> entries) {
    for (int size = entries.size(); size > 0; size--) {
      if (entries.get(size - 1) instanceof Entry.Crash) {
        return entries.subList(0, size);
      }
    }
    return entries;
  }

  private FolderImage imageAfter(List<Entry> entries) {
    return power.folderAfter(entries).image(Loss.NOTHING);
  }

  static Strategy.Plan from(TrialStart start) {
    return new Strategy.Plan() {
      @Override
      public Scheduler scheduler() {
        return new DeviationScheduler(List.of(0), List.of());
      }

      @Override
      public TrialStart start() {
        return start;
      }
    };
  }
}
