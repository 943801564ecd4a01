package dev.ninelives.harness.internal.trial;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.schedule.Situation;
import dev.ninelives.harness.internal.schedule.Strategy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs plans under step control, a batch at a time, and the plans that they lead to. */
public final class TrialRunner {
  /** Each exit costs the JVMs of a batch, and each hang its time limit too. */
  private static final int MOST_EXITS = 4;

  private static final int MOST_HANGS = 2;

  private final Rig rig;
  private final LaneBatch.Room room;
  private final boolean reuse;
  private final QuietStarts quiet;
  private int lanes;
  private long kills;
  private int exits;
  private int hangs;
  private @Nullable String hang;

  /** Takes each trial as it ends. */
  public interface Sink {
    void accept(Strategy.Plan plan, Situation trial, Outcome outcome);
  }

  /** With one lane, every trial has JVMs of its own. */
  public TrialRunner(Rig rig, int lanes) {
    this(rig, lanes, LaneBatch.Room.USUAL);
  }

  TrialRunner(Rig rig, int lanes, LaneBatch.Room room) {
    this.room = room;
    this.rig = rig;
    this.lanes = lanes;
    reuse = lanes > 1;
    quiet = new QuietStarts(rig.shape());
  }

  /** Runs one trial on JVMs of its own, and keeps its region. */
  public static Outcome alone(Rig rig, Strategy.Plan plan, LongConsumer kills) {
    Trial trial = new Trial(rig, plan);
    try (Stage stage = new Stage(rig, List.of(trial.victims()), false)) {
      LaneBatch batch =
          new LaneBatch(
              rig,
              LaneBatch.Room.USUAL,
              stage,
              new QuietStarts(rig.shape()),
              List.of(trial),
              ended -> {});
      batch.run();
      kills.accept(stage.kills());
      Outcome outcome = trial.outcome();
      if (outcome == null) {
        throw new BedFault(requireNonNull(requireNonNull(batch.mishap()).hang()));
      }
      return outcome.withRegion(stage.keepSlice(0));
    }
  }

  public int lanes() {
    return lanes;
  }

  public long kills() {
    return kills;
  }

  /** Returns why a trial has no verdict, or null if all have one. */
  public @Nullable String hang() {
    return hang;
  }

  /**
   * Runs the plans and their offspring. It gives up with a {@link BedFault} after a few exits or
   * hangs.
   *
   * @param moreFollow whether another call comes, so that JVMs for it may be started now
   */
  public void run(Iterator<Strategy.Plan> plans, boolean moreFollow, Sink sink) {
    // Deepest first, which bounds what is waiting.
    Deque<Iterator<Strategy.Plan>> waiting = new ArrayDeque<>(List.of(plans));
    while (true) {
      List<Trial> trials = new ArrayList<>();
      while (trials.size() < lanes && !waiting.isEmpty()) {
        if (waiting.getFirst().hasNext()) {
          trials.add(new Trial(rig, waiting.getFirst().next()));
        } else {
          waiting.pop();
        }
      }
      if (trials.isEmpty()) {
        return;
      }
      if (exits >= MOST_EXITS || hangs >= MOST_HANGS) {
        throw new BedFault(
            hang == null ? "stopped after " + exits + " trials had ended their JVMs" : hang);
      }
      boolean another = moreFollow || waiting.stream().anyMatch(Iterator::hasNext);
      runBatch(trials, another, waiting, sink);
    }
  }

  private void runBatch(
      List<Trial> trials, boolean another, Deque<Iterator<Strategy.Plan>> waiting, Sink sink) {
    Stage stage = new Stage(rig, trials.stream().map(Trial::victims).toList(), reuse);
    try (stage) {
      if (another) {
        stage.prepareNext();
      }
      LaneBatch batch =
          new LaneBatch(
              rig,
              room,
              stage,
              quiet,
              trials,
              ended -> {
                Strategy.Plan plan = ended.trial().plan();
                sink.accept(plan, ended.trial().situation(), ended.outcome());
                // A trial that overran has failed, and has thousands of steps to branch at.
                if (!ended.outcome().overran()) {
                  Iterator<Strategy.Plan> offspring =
                      plan.offspring(ended.trial().situation(), ended.outcome().steered());
                  if (offspring.hasNext()) {
                    waiting.push(offspring);
                  }
                }
              });
      int size = trials.size();
      trials.clear(); // The batch lets go of each as it ends.
      batch.run();
      waiting.push(batch.postponed().iterator());
      lanes = batch.wasCrowded() ? Math.max(2, size - batch.postponed().size()) : lanes;
      LaneBatch.Mishap mishap = batch.mishap();
      if (mishap != null && mishap.hang() == null) {
        exits++;
      } else if (mishap != null) {
        hangs++;
        hang = mishap.hang();
      }
    } finally {
      kills += stage.kills();
    }
  }
}
