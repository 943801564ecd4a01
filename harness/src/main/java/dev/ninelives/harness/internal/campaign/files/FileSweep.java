package dev.ninelives.harness.internal.campaign.files;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.strategy.RandomStrategy;
import dev.ninelives.harness.internal.campaign.strategy.Scheduler;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The strategy {@code sweep} for a file workload. The trials form a tree: a child repeats its
 * parent up to some step after the parent's last deviation, and there crashes or switches. With one
 * process it is the whole tree. With several that is far too large, so each trial has an allowance
 * of further trials, and spreads it over the kinds of deviation.
 */
final class FileSweep implements Strategy {
  /**
   * Unless the user gives {@code trials}, a sweep over several processes takes about so many steps.
   */
  private static final long USUAL_STEPS = 4_000_000;

  private static final long FEWEST_TRIALS = 600;
  private static final long MOST_TRIALS = 6_000;
  private static final int USUAL_PREEMPTIONS = 2;
  private static final long ALL = Long.MAX_VALUE;

  private final int processes;
  private final CrashModel crashes;
  private final PowerLosses power;
  private final Scenario.Sampling sampling;
  private final int preemptions;
  private final Conflicts conflicts;
  private final List<Plan> units = new ArrayList<>();
  private final String words;
  private final int trialsPerUnit;

  FileSweep(List<BaseRun> runs, Scenario scenario, CrashModel crashes, PowerLosses power) {
    this.power = power;
    this.crashes = crashes;
    processes = scenario.processes();
    sampling = scenario.sampling();
    preemptions =
        processes == 1
            ? 0
            : sampling.preemptions() < 0 ? USUAL_PREEMPTIONS : sampling.preemptions();
    conflicts = BaseRun.conflicts(runs);
    IdentityHashMap<Candidates.Candidate, Node> parents = new IdentityHashMap<>();
    List<Candidates.Candidate> all = new ArrayList<>();
    for (BaseRun run : runs) {
      Node root = new Node(run.order(), List.of(), 0);
      units.add(root);
      for (Candidates.Candidate candidate : root.candidates(run.entries(), conflicts)) {
        parents.put(candidate, root);
        all.add(candidate);
      }
    }
    if (processes == 1) {
      all.forEach(
          candidate ->
              units.add(requireNonNull(parents.get(candidate)).child(candidate.deviation(), ALL)));
      words =
          "sweep over every crash point"
              + (crashes.budget() > 1 ? ", and those of each recovery" : "")
              + CrashPoint.describeSampling(runs.get(0).entries())
              + power.describe(crashes.budget() > 1);
      trialsPerUnit = crashes.budget() > 1 ? 4 : 1;
      return;
    }
    long trials =
        scenario.places().containsKey("trials")
            ? sampling.trials()
            : Math.max(
                FEWEST_TRIALS, Math.min(MOST_TRIALS, USUAL_STEPS / (1 + runs.get(0).steps())));
    SplittableRandom random = new SplittableRandom(sampling.seed());
    List<List<Candidates.Candidate>> kinds = Candidates.byKind(all, random);
    boolean deeper = crashes.budget() + preemptions > 1;
    List<Candidates.Candidate> chosen =
        Candidates.spread(
            kinds,
            deeper ? Math.min(trials * 2 / 3, Math.max(2L * kinds.size(), trials / 5)) : trials,
            random);
    long[] allowances = share(trials - chosen.size(), chosen, kinds.size());
    for (int i = 0; i < chosen.size(); i++) {
      units.add(
          requireNonNull(parents.get(chosen.get(i)))
              .child(chosen.get(i).deviation(), allowances[i]));
    }
    trialsPerUnit = (int) Math.max(1, Math.min(1_000, trials / units.size()));
    words =
        String.format(
                Locale.ROOT,
                "sweep over %s of the processes: %,d of %s to crash or to switch, at %,d of their %s in the code%s%s",
                Text.count(runs.size(), "order"),
                chosen.size(),
                Text.count(all.size(), "place"),
                Math.min(kinds.size(), chosen.size()),
                Text.count(kinds.size(), "kind"),
                deeper
                    ? ", and a sample of the crashes and switches that can follow each kind"
                    : "",
                sampling.pauses() ? ", with pauses" : "")
            + power.describe(deeper);
  }

  /** Shares further trials out. The first of each kind gets most, and far more if it conflicts. */
  private static long[] share(long trials, List<Candidates.Candidate> chosen, int kinds) {
    long[] weights = new long[chosen.size()];
    Arrays.setAll(
        weights,
        i -> (i < kinds ? 4L : i < 2 * kinds ? 1L : 0L) * (chosen.get(i).conflicts() ? 4 : 1));
    long total = Math.max(1, Arrays.stream(weights).sum());
    long[] shares = new long[weights.length];
    long weighed = 0;
    long given = 0;
    for (int i = 0; i < shares.length; i++) {
      weighed += weights[i];
      shares[i] = (long) Math.ceil((double) trials * weighed / total) - given;
      given += shares[i];
    }
    return shares;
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
    return trialsPerUnit;
  }

  @Override
  public String describe() {
    return words;
  }

  private final class Node implements Plan {
    private final List<Integer> order;
    private final List<Deviation> deviations;
    private final long allowance;

    Node(List<Integer> order, List<Deviation> deviations, long allowance) {
      this.order = order;
      this.deviations = deviations;
      this.allowance = allowance;
    }

    @Override
    public Scheduler scheduler() {
      return power.onKills(
          new DeviationScheduler(order, deviations), deviations.toString().hashCode());
    }

    Node child(Deviation next, long itsAllowance) {
      return new Node(
          order, Stream.concat(deviations.stream(), Stream.of(next)).toList(), itsAllowance);
    }

    @Override
    public Iterator<Plan> followUps(TrialState trial, int steered) {
      List<Entry> entries = trial.entries();
      List<Plan> children = new ArrayList<>();
      if (entries.get(entries.size() - 1) instanceof Entry.Finished) {
        addPause(entries, children);
        if (allowance == ALL) {
          candidates(entries, conflicts).forEach(one -> children.add(child(one.deviation(), ALL)));
        } else if (allowance > 0) {
          SplittableRandom random =
              RandomStrategy.randomOf(sampling.seed(), deviations.toString().hashCode());
          List<List<Candidates.Candidate>> kinds =
              Candidates.byKind(
                  candidates(entries, new Conflicts(conflicts).add(entries, processes)), random);
          List<Candidates.Candidate> chosen =
              Candidates.spread(
                  kinds, Math.min(allowance, Math.max(2L * kinds.size(), allowance / 3)), random);
          long[] allowances = share(allowance - chosen.size(), chosen, kinds.size());
          for (int i = 0; i < chosen.size(); i++) {
            children.add(child(chosen.get(i).deviation(), allowances[i]));
          }
        }
      }
      return children.iterator();
    }

    /** A pause differs from a switch only if somebody waits before the process goes on. */
    private void addPause(List<Entry> entries, List<Plan> children) {
      if (sampling.pauses()
          && !deviations.isEmpty()
          && deviations.get(deviations.size() - 1) instanceof Deviation.Switch last
          && !last.pause()) {
        boolean waits =
            entries.stream()
                .skip(afterDeviations(entries))
                .takeWhile(
                    entry -> !(entry instanceof Entry.Step && entry.process() == last.process()))
                .anyMatch(
                    entry ->
                        entry instanceof Entry.WaitStep wait
                            && wait.state() != Entry.WaitStep.State.STUCK);
        if (waits) {
          children.add(
              new Node(order, deviations.subList(0, deviations.size() - 1), 0)
                  .child(
                      new Deviation.Switch(last.process(), last.at(), last.next(), true),
                      allowance / 4));
        }
      }
    }

    List<Candidates.Candidate> candidates(List<Entry> entries, Conflicts known) {
      long spent = deviations.stream().filter(Deviation.Crash.class::isInstance).count();
      List<Candidates.Candidate> found = new ArrayList<>();
      if (spent < crashes.budget()) {
        found.addAll(power.candidates(entries, afterDeviations(entries), known, false));
      }
      if (deviations.size() - spent < preemptions) {
        found.addAll(
            Candidates.switches(entries, afterDeviations(entries), processes, crashes, known));
      }
      return found;
    }

    /** Returns how many entries had come when the last deviation did. */
    private int afterDeviations(List<Entry> entries) {
      Deviation last = deviations.isEmpty() ? null : deviations.get(deviations.size() - 1);
      int after = last == null ? 0 : last.at().entriesBefore(last.process(), entries);
      for (int i = after; i < entries.size(); i++) {
        after = entries.get(i) instanceof Entry.Crash ? i + 1 : after;
      }
      return after;
    }
  }
}
