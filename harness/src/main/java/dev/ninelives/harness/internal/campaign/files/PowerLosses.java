package dev.ninelives.harness.internal.campaign.files;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.FolderSetup;
import dev.ninelives.harness.internal.storage.power.LossChooser;
import dev.ninelives.harness.internal.storage.power.UnflushedFolder;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the crashes of one file workload lose, under {@code crashes.model: power}. */
final class PowerLosses implements FolderSetup.PowerModel {
  /** With several processes and more crash points than this, each trial draws its loss. */
  private static final int MOST_POINTS_LISTED = 200;

  private final FolderImage prepared;
  private final CrashModel crashes;
  private final int processes;
  private final long seed;
  private long sampledPoints;
  private boolean drew;

  PowerLosses(FolderImage prepared, CrashModel crashes, int processes, long seed) {
    this.prepared = prepared;
    this.crashes = crashes;
    this.processes = processes;
    this.seed = seed;
  }

  UnflushedFolder folderAfter(List<Entry> entries) {
    return UnflushedFolder.after(prepared, crashes.disk(), entries);
  }

  @Override
  public FolderSetup.Left after(List<Entry> entries, Loss loss) {
    UnflushedFolder folder = folderAfter(entries);
    return new FolderSetup.Left(folder.image(loss), folder.completed(loss));
  }

  /** Lists the power losses after the first {@code from} entries of a trace. */
  PowerCuts cuts(List<Entry> entries, int from) {
    return new PowerCuts(
        entries,
        PowerCuts.points(entries, from, processes),
        folderAfter(List.of()),
        seed,
        () -> sampledPoints++);
  }

  /**
   * Lists the crashes that could follow the first {@code from} entries, under any crash model.
   *
   * @param drawn whether to leave each loss open, for the trial to draw
   */
  List<Candidates.Candidate> candidates(
      List<Entry> entries, int from, Conflicts conflicts, boolean drawn) {
    if (!crashes.cutsPower()) {
      return Candidates.crashes(entries, from, processes, crashes, conflicts);
    }
    List<Candidates.Candidate> found = new ArrayList<>();
    Position.Index positions = new Position.Index(entries, processes);
    List<CrashPoint> points = PowerCuts.points(entries, from, processes);
    if (drawn || (processes > 1 && points.size() > MOST_POINTS_LISTED)) {
      drew = true;
      points.forEach(
          point ->
              add(point, positions.of(point), new Entry.Crash(Entry.ALL), "", conflicts, found));
      return found;
    }
    List<Entry> events = entries.stream().filter(Entry::isEvent).toList();
    WriteNumbers numbers = new WriteNumbers(entries);
    // Every life ends, so two losses differ only by the folder and by what clients were told.
    Set<List<Long>> seen = new HashSet<>();
    long told = 0;
    int counted = from;
    for (PowerCuts cuts = cuts(entries, from); cuts.hasNext(); ) {
      PowerCuts.Cut cut = cuts.next();
      for (; counted < cut.point().entries(); counted++) {
        Entry entry = entries.get(counted);
        told += entry.isEvent() || entry instanceof Entry.Time ? 0 : 1;
      }
      if (seen.add(List.of(cut.state().digest(), told))) {
        List<Loss.Part> parts = cut.loss().parts();
        String firstLost =
            parts.isEmpty()
                ? ""
                : "of " + ((Entry.Step) events.get(parts.get(0).event() - 1)).site();
        add(
            cut.point(),
            positions.of(cut.point()),
            new Entry.Crash(Entry.ALL, numbers.byWrites(cut.loss())),
            firstLost,
            conflicts,
            found);
      }
    }
    return found;
  }

  private void add(
      CrashPoint point,
      Position at,
      Entry.Crash crash,
      String lossKind,
      Conflicts conflicts,
      List<Candidates.Candidate> found) {
    Entry.Step last = point.last();
    for (boolean recoverFirst :
        processes > 1 && crashes.restart() ? List.of(false, true) : List.of(false)) {
      found.add(
          new Candidates.Candidate(
              new Deviation.Crash(point.process(), at, point.tornBytes(), crash, recoverFirst),
              List.of(
                  point.process(),
                  last instanceof Entry.FileStep step
                      ? List.of(step.callers(), step.action().type().name())
                      : "",
                  point.tornBytes() > 0,
                  recoverFirst,
                  lossKind),
              last != null && point.tornBytes() == 0 && conflicts.has(last),
              point.entries()));
    }
  }

  /**
   * Makes each kill of a scheduler cut the power, if the crash model does. A loss that is left open
   * is drawn. One that is given goes by {@link WriteNumbers}, and keeps the parts that can be lost.
   *
   * @param trial what tells this trial's draws from those of others
   */
  Scheduler onKills(Scheduler scheduler, long trial) {
    if (!crashes.cutsPower()) {
      return scheduler;
    }
    return new Scheduler() {
      @Override
      public List<Integer> victims() {
        return scheduler.victims();
      }

      @Override
      public Move next(TrialState state) {
        Move move = scheduler.next(state);
        if (!(move instanceof Move.Kill kill)) {
          return move;
        }
        UnflushedFolder folder = folderAfter(state.entries());
        return new Move.Kill(
            kill.loss() == null
                ? LossChooser.draw(folder, seed * 1_000_003 + trial)
                : folder.possiblePartOf(new WriteNumbers(state.entries()).byEvents(kill.loss())));
      }
    };
  }

  /** Starts the count of what was sampled again, for a new pass over the trials. */
  void restart() {
    sampledPoints = 0;
    drew = false;
  }

  /** Says whether a loss that the model allows has been left out so far. */
  boolean sampled() {
    return drew || sampledPoints > 0;
  }

  /**
   * Returns words to append about the model, and about what was sampled so far.
   *
   * @param more whether further crash points will come, which may be sampled too
   */
  String describe(boolean more) {
    if (!crashes.cutsPower()) {
      return "";
    }
    int limit = crashes.disk().statesPerPoint();
    String sample = " than " + limit + " states (crashes.states)";
    return "; on "
        + crashes.disk().describe()
        + (drew
            ? ", with losses sampled at random"
            : more
                ? ", with losses sampled wherever a crash point has more" + sample
                : sampledPoints > 0
                    ? ", with losses sampled at "
                        + Text.count(sampledPoints, "crash point")
                        + " that had more"
                        + sample
                    : "");
  }
}
