package dev.ninelives.harness.internal.campaign.files;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialStart;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The distinct states that a crash can leave along one recorded life, each as a trial that starts
 * there. They are rebuilt from the steps one at a time, so only those that are being audited take
 * memory.
 */
final class CrashStates implements Iterator<Strategy.Plan> {
  private final CrashModel crashes;
  private final PowerLosses power;
  private final Set<Long> seen;
  private final List<Entry> entries;
  private final List<Long> pids;
  private final Iterator<CrashPoint> points;
  private final Iterator<PowerCuts.Cut> cuts;
  private final FolderImage image;
  private int applied;
  private long history;
  private Strategy.@Nullable Plan next;

  /**
   * Lists the states after the first {@code from} entries, which left {@code start}.
   *
   * @param seen digests of the states that need no second audit, to which it adds
   * @param pids those of the JVMs in which the recorded lives ran
   */
  CrashStates(
      CrashModel crashes,
      PowerLosses power,
      Set<Long> seen,
      List<Entry> entries,
      int from,
      FolderImage start,
      List<Long> pids) {
    this.crashes = crashes;
    this.power = power;
    this.seen = seen;
    this.entries = entries;
    this.pids = pids;
    points =
        crashes.cutsPower()
            ? Collections.emptyIterator()
            : CrashPoint.along(entries, from, 1).iterator();
    cuts = crashes.cutsPower() ? power.cuts(entries, from) : Collections.emptyIterator();
    image = start.copy();
    applied = from;
    entries.subList(0, from).forEach(this::addToHistory);
  }

  @Override
  public boolean hasNext() {
    while (next == null && points.hasNext()) {
      next = planAt(points.next(), null);
    }
    while (next == null && cuts.hasNext()) {
      PowerCuts.Cut cut = cuts.next();
      next = planAt(cut.point(), cut);
    }
    return next != null;
  }

  @Override
  public Strategy.Plan next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Strategy.Plan plan = requireNonNull(next);
    next = null;
    return plan;
  }

  private Strategy.@Nullable Plan planAt(CrashPoint point, PowerCuts.@Nullable Cut cut) {
    for (; applied < point.entries(); applied++) {
      addToHistory(entries.get(applied));
      if (entries.get(applied) instanceof Entry.FileStep step) {
        image.apply(step.action());
      }
    }
    FolderImage state = cut == null ? image.copy() : cut.state();
    List<Entry> ending = new ArrayList<>();
    Entry.FileStep torn = point.tornStep();
    if (torn != null) {
      if (cut == null) {
        state.apply(torn.action());
      }
      ending.add(torn);
    }
    ending.add(new Entry.Crash(crashes.victimWith(0), cut == null ? null : cut.loss()));
    return seen.add(state.digest() + history)
        ? new FromState(entries.subList(0, applied), ending, state)
        : null;
  }

  /**
   * Two crashes that leave the same files still differ if the lives before them told clients other
   * things.
   */
  private void addToHistory(Entry entry) {
    boolean matters =
        switch (entry.kind()) {
          case ACKNOWLEDGED, INVOKED, RETURNED, CRASH -> true;
          case OBJECT_STEP, FILE_STEP, WAIT_STEP, TIME, DECIDED, ENTERED, FINISHED, FAILED -> false;
        };
    if (matters) {
      String text = entry instanceof Entry.Crash ? "crash" : entry.toString();
      for (int i = 0; i < text.length(); i++) {
        history = new SplittableRandom(history + text.charAt(i)).nextLong();
      }
    }
  }

  /** The recovery and the audit of one state. */
  private final class FromState implements Strategy.Plan {
    private final List<Entry> before;
    private final List<Entry> ending;
    private final FolderImage state;

    FromState(List<Entry> before, List<Entry> ending, FolderImage state) {
      this.before = before;
      this.ending = ending;
      this.state = state;
    }

    @Override
    public Scheduler scheduler() {
      return new DeviationScheduler(List.of(0), List.of());
    }

    @Override
    public TrialStart start() {
      List<Entry> all = new ArrayList<>(before.size() + ending.size());
      all.addAll(before);
      all.addAll(ending);
      return new TrialStart(all, state, pids);
    }

    @Override
    public Iterator<Strategy.Plan> followUps(TrialState trial, int steered) {
      List<Entry> lived = trial.entries();
      if (trial.crashes() >= crashes.budget()
          || !(lived.get(lived.size() - 1) instanceof Entry.Finished)) {
        return Collections.emptyIterator();
      }
      return new CrashStates(
          crashes, power, seen, lived, before.size() + ending.size(), state, trial.finishedPids());
    }
  }
}
