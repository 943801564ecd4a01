package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.strategy.ClockEnding;
import dev.ninelives.harness.internal.campaign.strategy.FairEnding;
import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialStart;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.FileHangs;
import dev.ninelives.harness.internal.check.Hangs;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.FirstAccessAdversary;
import dev.ninelives.harness.internal.storage.BatchStorage;
import dev.ninelives.harness.internal.storage.FolderStorage;
import dev.ninelives.harness.internal.storage.TrialStorage;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import dev.ninelives.runner.internal.wire.Order;
import dev.ninelives.runner.internal.wire.Remark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One trial under step control, without the processes: it says what it needs next, and judges the
 * entries that come back. After its scheduler has finished, it gives itself the same ending as
 * every other trial.
 */
final class Trial {
  /** Long grants would fill journals with the steps of lives that spin. */
  private static final int MOST_STEPS_IN_A_GRANT = 512;

  private static final int MOST_ENTRIES = 3_000_000;

  private final TrialContext context;
  private final Strategy.Plan plan;
  private final Scheduler scheduler;
  private final List<Integer> victims;
  private final TrialState state;
  private final TrialStorage storage;
  private final NewsForLives news;
  private final boolean[] born;

  private final List<Remark> remarks = new ArrayList<>(0);
  private final ClockEnding clockEnding = new ClockEnding();
  private boolean opened;
  private Monitor monitor;
  private FirstAccessAdversary adversary = FirstAccessAdversary.START;
  private @Nullable FairEnding fairEnding;
  private int steered = -1;
  private boolean awaitsKill;
  private @Nullable Loss loss;
  private @Nullable Outcome outcome;

  /** Makes the trial that has a slice of a batch's storage. */
  static Trial in(BatchStorage batch, int slice, TrialContext context, Strategy.Plan plan) {
    TrialStart start = plan.start();
    Trial trial =
        new Trial(
            context,
            plan,
            start != null && batch instanceof FolderStorage folders
                ? folders.slice(slice, start.folder())
                : batch.slice(slice));
    if (start != null) {
      start.entries().forEach(trial::record);
      start.finishedPids().forEach(trial.state::addFinishedPid);
    }
    return trial;
  }

  Trial(TrialContext context, Strategy.Plan plan, TrialStorage storage) {
    this.storage = storage;
    this.context = context;
    this.plan = plan;
    scheduler = plan.scheduler();
    victims =
        plan.adversarial()
            ? Collections.nCopies(context.crashes().budget(), FirstAccessAdversary.VICTIM)
            : scheduler.victims();
    state =
        new TrialState(
            context.layout(),
            context.limits().steps(),
            context.fair(),
            context.crashes().restart());
    news = new NewsForLives(state, context.shape().files());

    born = new boolean[context.processes() + 1];

    monitor = context.checks().start();
  }

  Strategy.Plan plan() {
    return plan;
  }

  List<Integer> victims() {
    return victims;
  }

  TrialStorage storage() {
    return storage;
  }

  TrialState state() {
    return state;
  }

  /** Returns the order that carries out a grant. */
  Order order(Move.Grant grant, int life, int slice) {
    int process = grant.process();
    return new Order(
        life,
        slice,
        process,
        state.lives().number(process),
        grant.steps(),
        grant.writes(),
        grant.timeOut(),
        grant.tornBytes(),
        grant.stopAt(),
        news.takeFor(process));
  }

  boolean awaitsKill() {
    return awaitsKill && outcome == null;
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  /**
   * Returns the grants of the next round: one, or one without steps for each life that is to start.
   * There are none if the trial has ended or awaits its kill.
   */
  List<Move.Grant> advance() {
    if (outcome != null || awaitsKill) {
      return List.of();
    }
    if (!opened) {
      opened = true;
      storage.open();
    }
    List<Move.Grant> births = new ArrayList<>(0);
    for (int p = 0; p < context.processes(); p++) {
      if (context.shape().files()
          && !context.shape().recovers()
          && state.lives().number(p) > 0
          && !state.finished(p)) {
        accept(new Entry.Finished(p)); // Its life would do nothing, and so needs no JVM.
      } else if (!born[p] && !state.finished(p)) {
        births.add(birth(p));
      }
    }
    if (!births.isEmpty()) {
      return births;
    }
    Move move = steered < 0 ? scheduler.next(state) : Move.FINISH;
    if (move instanceof Move.Grant grant) {
      return List.of(bounded(grant));
    } else if (move instanceof Move.Kill kill) {
      awaitsKill = true;
      loss = kill.loss();
    } else if (move instanceof Move.Loop loop) {
      Trace trace =
          new Trace(context.layout(), state.entries().subList(0, loop.end()), loop.start());
      hang(trace, "an endless loop: " + Hangs.describe(trace, loop.start()));
    } else {
      steered = steered < 0 ? state.entries().size() : steered;
      Move.Grant grant = ending();
      return grant == null ? List.of() : List.of(grant);
    }
    return List.of();
  }

  void accept(Entry entry) {
    if (outcome != null) {
      return;
    }
    record(storage.apply(entry));
  }

  /** Takes what a worker noticed. */
  void accept(Remark remark) {
    remarks.add(remark);
    if (remark.showsUnwatchedCode()) {
      storage.expectUnseenChanges();
    }
    if (remark.kind() == Remark.Kind.PID) {
      state.addFinishedPid(Long.parseLong(remark.text()));
    }
  }

  /** Says whether it has been advanced. */
  boolean hasBegun() {
    return opened;
  }

  private void record(Entry entry) {
    if (entry instanceof Entry.ObjectStep step) {
      consultAdversary(step);
    }
    if (state.entries().size() == MOST_ENTRIES) {
      throw new InconclusiveException(
          String.format(Locale.ROOT, "a trace grew past %,d entries", MOST_ENTRIES));
    }
    state.add(entry);
    news.apply(entry);
    monitor = monitor.after(entry);
    if (monitor instanceof Monitor.Broken broken) {
      // Only a failure is sure to be the last thing that its life did.
      end(
          trace(),
          Checks.explain(broken.violation(), trace()),
          false,
          entry instanceof Entry.Failed);
    }
  }

  /** Follows the entries of a grant. */
  void settle(int process) {
    if (context.shape().files()) {
      if (outcome == null && state.stepsInLife(process) > state.stepBound()) {
        throw new InconclusiveException(
            "a life of "
                + trace().nameOf(process)
                + " took more than "
                + Text.count(state.stepBound(), "step")
                + " (limits.steps), the last at "
                + state.lastStep().site());
      }
      return;
    }
    boolean bounded =
        process == state.lives().audit() || !(context.fair() || scheduler.isLooping());
    if (outcome == null
        && bounded
        && !state.finished(process)
        && state.stepsInLife(process) >= state.stepBound()) {
      List<Entry> entries = state.entries();
      int alone = entries.size();
      while (alone > 0 && entries.get(alone - 1).process() == process) {
        alone--;
      }
      hang(
          trace(),
          Hangs.describe(trace(), (alone + entries.size() - 1) / 2)
              + ", and has not "
              + (context.shape().decides() ? "decided" : "finished")
              + " after "
              + Text.count(state.stepBound(), "step")
              + " (limits.steps)");
    }
  }

  /** Returns the crash that the trial awaits. */
  Entry.Crash nextCrash() {
    return new Entry.Crash(victims.get(state.crashes()), loss);
  }

  /** Records the kill that the trial awaited. */
  void crash() {
    Entry.Crash crash = nextCrash();
    awaitsKill = false;
    for (int p = 0; p < context.processes(); p++) {
      born[p] &= !crash.takes(p);
    }
    accept(crash);
    // Only the adversary crashes during the ending, which then starts anew.
    fairEnding = null;
    steered = steered < 0 ? steered : state.entries().size();
  }

  private Move.@Nullable Grant ending() {
    int audit = state.lives().audit();
    if (state.allFinished()) {
      if (context.shape().audits() && !state.finished(audit)) {
        if (born[audit] && context.shape().files()) {
          return onClock();
        }
        return born[audit] ? bounded(Move.Grant.of(audit, Integer.MAX_VALUE, true)) : birth(audit);
      }
      end(trace(), null, false, true);
      return null;
    }
    if (context.shape().files()) {
      return onClock();
    }
    if (!context.fair()) {
      int process = 0;
      while (state.finished(process)) {
        process++;
      }
      return bounded(Move.Grant.of(process, Integer.MAX_VALUE, false));
    }
    fairEnding = fairEnding == null ? new FairEnding(context.processes()) : fairEnding;
    Move.Grant grant = fairEnding.next(state);
    if (grant != null) {
      return bounded(grant);
    }
    hang(
        trace(),
        Hangs.describe(trace(), fairEnding.stuckFrom(state))
            + "; nobody finished in "
            + Text.count(state.stepBound(), "fairly scheduled step")
            + " each (limits.steps)");
    return null;
  }

  private Move.@Nullable Grant onClock() {
    Move.Grant grant = clockEnding.next(state);
    if (grant == null) {
      List<Entry.WaitStep> waits =
          IntStream.rangeClosed(0, context.processes())
              .filter(p -> !state.finished(p))
              .mapToObj(state.clock()::waitOf)
              .filter(Objects::nonNull)
              .toList();
      end(trace(), FileHangs.violation(trace(), waits), true, true);
    }
    return grant;
  }

  private Move.Grant birth(int process) {
    born[process] = true;
    return Move.Grant.of(process, 0, false);
  }

  private Move.Grant bounded(Move.Grant grant) {
    int process = grant.process();
    int steps =
        Math.min(
            grant.steps(),
            context.shape().files() ? ClockEnding.MOST_STEPS_IN_A_GRANT : MOST_STEPS_IN_A_GRANT);
    if (!context.fair() && !scheduler.isLooping()) {
      steps = Math.min(steps, state.stepBound() - state.stepsInLife(process));
    }
    if (process == FirstAccessAdversary.VICTIM && adversaryMayStrike()) {
      steps = 1;
    }
    return new Move.Grant(
        process, steps, grant.writes(), grant.timeOut(), grant.tornBytes(), grant.stopAt());
  }

  private boolean adversaryMayStrike() {
    return plan.adversarial() && state.crashes() < victims.size();
  }

  private void consultAdversary(Entry.ObjectStep step) {
    FirstAccessAdversary after =
        adversaryMayStrike() ? adversary.strikeAfter(step, context.layout()) : null;
    if (after != null) {
      adversary = after;
      awaitsKill = true;
    }
  }

  private Trace trace() {
    return new Trace(context.layout(), state.entries());
  }

  private void hang(Trace trace, String message) {
    end(trace, new Violation(context.checks().liveness(), message), true, true);
  }

  private void end(
      Trace trace, @Nullable Violation violation, boolean overran, boolean allApplied) {
    storage.close(allApplied);
    outcome =
        new Outcome(
            trace,
            violation,
            steered < 0 ? trace.entries().size() : steered,
            overran,
            null,
            remarks);
  }
}
