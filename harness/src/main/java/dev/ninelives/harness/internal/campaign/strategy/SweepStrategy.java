package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.crash.CrashModel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A crash at every step of every life, up to the budget, over a set of base schedules. The trials
 * form a tree: a child repeats its parent up to some step after the parent's last deviation, and
 * there crashes or is pre-empted. So each trial is made once, from a trace that really happened.
 */
public final class SweepStrategy implements Strategy {
  private static final int MOST_PROCESSES_FOR_ALL_ORDERS = 4;

  /**
   * Left to itself, the sweep takes one more pre-emption while it expects fewer trials than this.
   */
  private static final double[] AFFORDABLE_TRIALS = {100_000, 20_000};

  /** A guess at the losses that a crash point has. */
  private static final int USUAL_LOSSES = 4;

  private final int processes;
  private final CrashModel crashes;
  private final LifeLengths lengths;
  private final boolean recovers;
  private final int preemptions;
  private final List<Plan> units = new ArrayList<>();

  /**
   * Sets a sweep up. It has no units until {@link #branch} has seen each of the {@link #roots}.
   *
   * @param recovers whether a crash before the first step changes what a process does
   * @param preemptions the most in one trial, or -1 to choose by the expected number of trials
   */
  public SweepStrategy(
      int processes, CrashModel crashes, LifeLengths lengths, boolean recovers, int preemptions) {
    this.processes = processes;
    this.crashes = crashes;
    this.lengths = lengths;
    this.recovers = recovers;
    int chosen = 0;
    while (chosen < AFFORDABLE_TRIALS.length
        && expectedTrials(chosen + 1) <= AFFORDABLE_TRIALS[chosen]) {
      chosen++;
    }
    this.preemptions = preemptions >= 0 ? preemptions : chosen;
  }

  /** Returns the base schedules, without follow-up plans. */
  public List<Plan> roots() {
    List<Plan> roots = new ArrayList<>();
    orders().forEach(order -> roots.add(new Node(order, false, List.of())));
    if (processes > 1) {
      roots.add(new Node(orders().get(0), true, List.of()));
    }
    return roots;
  }

  /** Makes a unit of a root, and one of each of its children. One that overran has none. */
  public void branch(Plan root, TrialState trial, int steered, boolean overran) {
    units.add(root);
    if (!overran) {
      units.addAll(((Node) root).children(trial, steered));
    }
  }

  @Override
  public long units() {
    return units.size();
  }

  @Override
  public Plan plan(long unit) {
    return units.get((int) unit);
  }

  @Override
  public int trialsPerUnit() {
    return (int) Math.min(1e9, 1 + expectedTrials(preemptions) / Math.max(1, units.size()));
  }

  @Override
  public String describe() {
    return "sweep over "
        + (processes > MOST_PROCESSES_FOR_ALL_ORDERS
            ? "each rotation of the solo order"
            : "each solo order")
        + (preemptions == 0 ? "" : " with up to " + Text.count(preemptions, "pre-emption"))
        + ", and round-robin"
        + (crashes.cutsPower()
            ? "; at each crash point every loss, or a sample if there are more than "
                + crashes.disk().statesPerPoint()
            : "");
  }

  private double expectedTrials(int switches) {
    double trials = orders().size() * Math.pow(processes - 1, switches);
    double steps = (lengths.steps() + lengths.stepsWith(crashes)) / 2.0;
    for (int k = 1; k <= crashes.budgetOfStrategy(); k++) {
      trials *= steps / k * (crashes.cutsPower() ? USUAL_LOSSES : 1);
    }
    for (int k = 1; k <= switches; k++) {
      trials *= steps / k;
    }
    return trials;
  }

  private List<List<Integer>> orders() {
    List<List<Integer>> orders = List.of(List.of());
    if (processes > MOST_PROCESSES_FOR_ALL_ORDERS) {
      return IntStream.range(0, processes)
          .mapToObj(
              first ->
                  IntStream.range(0, processes).mapToObj(p -> (first + p) % processes).toList())
          .toList();
    }
    for (int length = 0; length < processes; length++) {
      List<List<Integer>> longer = new ArrayList<>();
      for (List<Integer> order : orders) {
        IntStream.range(0, processes)
            .filter(p -> !order.contains(p))
            .forEach(p -> longer.add(Stream.concat(order.stream(), Stream.of(p)).toList()));
      }
      orders = longer;
    }
    return orders;
  }

  private final class Node implements Plan {
    private final List<Integer> order;
    private final boolean roundRobin;
    private final List<Deviation> deviations;

    Node(List<Integer> order, boolean roundRobin, List<Deviation> deviations) {
      this.order = order;
      this.roundRobin = roundRobin;
      this.deviations = deviations;
    }

    @Override
    public Scheduler scheduler() {
      int horizon = 2 * lengths.stepsWith(crashes) + 2 * lengths.patience();
      return new SweepScheduler(order, roundRobin ? 1 : lengths.patience(), horizon, deviations);
    }

    @Override
    public boolean adversarial() {
      return crashes.firstAccess();
    }

    @Override
    public Iterator<Plan> followUps(TrialState trial, int steered) {
      return deviations.isEmpty()
          ? Collections.emptyIterator()
          : children(trial, steered).iterator();
    }

    List<Plan> children(TrialState trial, int steered) {
      long spent = deviations.stream().filter(d -> d.kind() == Deviation.Kind.CRASH).count();
      boolean mayCrash = spent < crashes.budgetOfStrategy();
      boolean maySwitch = !roundRobin && deviations.size() - spent < preemptions;
      if (!mayCrash && !maySwitch) {
        return List.of();
      }
      Deviation last = deviations.isEmpty() ? null : deviations.get(deviations.size() - 1);
      List<Plan> children = new ArrayList<>();
      for (Deviation next : Deviation.along(trial, steered, crashes, recovers)) {
        boolean allowed = next.kind() == Deviation.Kind.CRASH ? mayCrash : maySwitch;
        if (allowed && (last == null || next.follows(last))) {
          children.add(
              new Node(
                  order, roundRobin, Stream.concat(deviations.stream(), Stream.of(next)).toList()));
        }
      }
      return children;
    }
  }
}
