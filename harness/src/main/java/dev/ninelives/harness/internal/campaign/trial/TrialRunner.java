package dev.ninelives.harness.internal.campaign.trial;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.storage.BatchStorage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs plans under step control, a batch at a time, and the plans that they lead to. */
public final class TrialRunner {
  /** Each exit costs the JVMs of a batch, and each hang its time limit too. */
  private static final int MOST_EXITS = 4;

  private static final int MOST_HANGS = 2;

  private static final int MOST_TIMES_BLOCKED = 4;

  private final TrialContext context;
  private final LaneBatch.Room room;
  private final boolean reuse;
  private final LazyStarts quiet;
  private final Map<Strategy.Plan, Integer> timesBlocked = new HashMap<>();
  private boolean killsVictims = true;
  private int lanes;
  private long kills;
  private int exits;
  private int hangs;
  private @Nullable String hang;

  /** Takes each trial as it ends. */
  public interface Sink {
    void accept(Strategy.Plan plan, TrialState trial, Outcome outcome);
  }

  /** With one lane, every trial has JVMs of its own. */
  public TrialRunner(TrialContext context, int lanes) {
    this(context, lanes, lanes > 1);
  }

  /** With {@code reuse}, JVMs that no crash ends serve later batches. */
  public TrialRunner(TrialContext context, int lanes, boolean reuse) {
    this(context, lanes, LaneBatch.Room.USUAL, reuse);
  }

  TrialRunner(TrialContext context, int lanes, LaneBatch.Room room) {
    this(context, lanes, room, lanes > 1);
  }

  private TrialRunner(TrialContext context, int lanes, LaneBatch.Room room, boolean reuse) {
    this.room = room;
    this.context = context;
    this.lanes = lanes;
    this.reuse = reuse;
    quiet = new LazyStarts(context.shape());
  }

  /**
   * Returns a runner for guesses, of which the best will run again alone. If they share JVMs, a
   * crash leaves its victims at their gates for ever and kills nothing, so no JVM need start.
   */
  public static TrialRunner forGuesses(TrialContext context, int lanes) {
    TrialRunner runner = new TrialRunner(context, lanes);
    runner.killsVictims = lanes == 1;
    return runner;
  }

  /** Runs one trial on JVMs of its own, and keeps its region. */
  public static Outcome alone(TrialContext context, Strategy.Plan plan, LongConsumer kills) {
    try (BatchStorage storage = context.newStorage(1, true)) {
      Trial trial = Trial.in(storage, 0, context, plan);
      return alone(context, storage, trial, kills).withRegion(trial.storage().keep());
    }
  }

  /** As {@link #alone}, and keeps nothing. */
  public static Outcome aloneUnkept(TrialContext context, Strategy.Plan plan) {
    try (BatchStorage storage = context.newStorage(1, true)) {
      return alone(context, storage, Trial.in(storage, 0, context, plan), kills -> {});
    }
  }

  private static Outcome alone(
      TrialContext context, BatchStorage storage, Trial trial, LongConsumer kills) {
    try (Placement placement = new Placement(context, storage, List.of(trial.victims()), false)) {
      LaneBatch batch =
          new LaneBatch(
              context,
              LaneBatch.Room.USUAL,
              placement,
              new LazyStarts(context.shape()),
              List.of(trial),
              ended -> {});
      batch.run();
      kills.accept(placement.kills());
      Outcome outcome = trial.outcome();
      if (outcome == null) {
        throw new InconclusiveException(requireNonNull(requireNonNull(batch.lostWorker()).hang()));
      }
      return outcome;
    }
  }

  public int lanes() {
    return lanes;
  }

  public long kills() {
    return kills;
  }

  /** Says whether a life has ended its JVM, or hung in it. */
  public boolean hasLostWorker() {
    return exits + hangs > 0;
  }

  /** Returns why a trial has no verdict, or null if all have one. */
  public @Nullable String hang() {
    return hang;
  }

  /**
   * Runs the plans and their follow-up plans. It gives up with a {@link InconclusiveException}
   * after a few exits or hangs.
   *
   * @param moreFollow whether another call comes, so that JVMs for it may be started now
   */
  public void run(Iterator<Strategy.Plan> plans, boolean moreFollow, Sink sink) {
    run(plans, moreFollow, () -> false, sink);
  }

  /** As above, and stops between two batches once {@code enough} says so. */
  public void run(
      Iterator<Strategy.Plan> plans, boolean moreFollow, BooleanSupplier enough, Sink sink) {
    // Deepest first, which bounds what is waiting.
    Deque<Iterator<Strategy.Plan>> waiting = new ArrayDeque<>(List.of(plans));
    while (!enough.getAsBoolean()) {
      List<Strategy.Plan> batch = new ArrayList<>();
      while (batch.size() < lanes && !waiting.isEmpty()) {
        if (waiting.getFirst().hasNext()) {
          batch.add(waiting.getFirst().next());
        } else {
          waiting.pop();
        }
      }
      if (batch.isEmpty()) {
        return;
      }
      if (exits >= MOST_EXITS || hangs >= MOST_HANGS) {
        throw new InconclusiveException(
            hang == null ? "stopped after " + exits + " trials had ended their JVMs" : hang);
      }
      boolean another = moreFollow || waiting.stream().anyMatch(Iterator::hasNext);
      try (BatchStorage storage = context.newStorage(batch.size())) {
        List<Trial> trials = new ArrayList<>();
        batch.forEach(plan -> trials.add(Trial.in(storage, trials.size(), context, plan)));
        runBatch(storage, trials, another, waiting, sink);
      }
    }
  }

  private void runBatch(
      BatchStorage storage,
      List<Trial> trials,
      boolean another,
      Deque<Iterator<Strategy.Plan>> waiting,
      Sink sink) {
    Placement placement =
        killsVictims
            ? new Placement(context, storage, trials.stream().map(Trial::victims).toList(), reuse)
            : Placement.withoutKills(context, storage);
    try (placement) {
      if (another) {
        placement.prepareNext();
      }
      LaneBatch batch =
          new LaneBatch(
              context,
              room,
              placement,
              quiet,
              trials,
              ended -> {
                Strategy.Plan plan = ended.trial().plan();
                sink.accept(plan, ended.trial().state(), ended.outcome());
                // A trial that overran has failed, and has thousands of steps to branch at.
                if (!ended.outcome().overran()) {
                  Iterator<Strategy.Plan> followUps =
                      plan.followUps(ended.trial().state(), ended.outcome().steered());
                  if (followUps.hasNext()) {
                    waiting.push(followUps);
                  }
                }
              });
      int size = trials.size();
      trials.clear(); // The batch lets go of each as it ends.
      batch.run();
      requireFewBlocked(batch.blocked(), size);
      waiting.push(batch.postponed().iterator());
      lanes = batch.wasCrowded() ? Math.max(2, size - batch.postponed().size()) : lanes;
      LaneBatch.LostWorker lostWorker = batch.lostWorker();
      if (lostWorker != null && lostWorker.hang() == null) {
        exits++;
      } else if (lostWorker != null) {
        hangs++;
        hang = lostWorker.hang();
      }
    } finally {
      kills += placement.kills();
    }
  }

  /**
   * A life may stop at a step while it holds a lock of a library that others share. Those that then
   * block run again in a later batch. If most do, or one does time after time, they need classes of
   * their own.
   */
  private void requireFewBlocked(Map<Strategy.Plan, String> blocked, int trials) {
    blocked.forEach(
        (plan, site) -> {
          if (timesBlocked.merge(plan, 1, Integer::sum) >= MOST_TIMES_BLOCKED
              || blocked.size() > Math.max(4, trials / 2)) {
            throw new SharedJvmException(
                "lives block at " + site + ", perhaps on a lock that another holds", "");
          }
        });
  }
}
