package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Lives;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a pilot trial teaches: the sites that it came by, and the branches that it took or could
 * have taken. A site is a hash of a step, with its line, and of the life's step before it. It
 * leaves out values and the numbers in objects' names, so that all turns of a loop, and all
 * processes that run the same code, have the same sites.
 */
final class TrialSites {
  /** Bounds the memory for long trials. A life's first step at each site is kept besides. */
  private static final int MOST_STEPS_KEPT = 100;

  private static final int MOST_SUCCESSORS = 2;
  private static final int RECENT_STEPS = 4;

  // These are tuned with those of BranchQueue.
  private static final int PENDING_READ_FACTOR = 2;
  private static final int STALE_READ_FACTOR = 3;
  private static final int SUCCESSOR_USES_NEXT_FACTOR = 3;

  private final Strategy.Plan plan;
  private final CrashModel crashes;
  private final SplittableRandom random;
  private final Lives lives;
  private final long[] operations;
  private final long[] sites;

  /** Each process's site, with whether its life is there for the first, second or a later time. */
  private final long[] visits;

  private final Map<Long, Integer> visitCounts = new HashMap<>();

  private final PendingReads reads;

  /** For each process, the objects of the steps that it has yet to take. */
  private final List<Deque<Integer>> ahead = new ArrayList<>();

  private final Map<Integer, Write> lastWrites = new HashMap<>();
  private final Map<Integer, Integer> firstUsers = new HashMap<>();
  private final Set<Integer> contended = new HashSet<>();
  private final Set<Long> observed = new LinkedHashSet<>();
  private final List<Option> taken = new ArrayList<>();
  private final List<Option> open = new ArrayList<>();

  /** For each process, the objects of its life's last few steps. */
  private final List<Deque<Integer>> recent = new ArrayList<>();

  /** Those of the last crash's victims. */
  private final Set<Integer> nearLastCrash = new HashSet<>();

  private long lastCrash;
  private int lastVictim = Entry.ALL;
  private long allCrashes;
  private int steps;

  private record Write(int process, int life, long site) {}

  /**
   * A branch, and hashes of it from the coarsest to the finest.
   *
   * @param site that of the last step, with the kind of branch
   * @param afterCrash that with the site of the last crash, and with whether the two are at the
   *     same objects
   * @param amongOthers the site with those of the other processes
   * @param whole all that tells it from other branches
   * @param observations how many of the trial's {@link #observations} come before it
   * @param promise how much likelier than another it is to show a bug
   * @param object that of the last step
   */
  record Option(
      Branch branch,
      long site,
      long afterCrash,
      long amongOthers,
      long whole,
      int observations,
      int promise,
      int object) {}

  TrialSites(
      Strategy.Plan plan,
      TrialState trial,
      int steered,
      CrashModel crashes,
      SplittableRandom random) {
    this.plan = plan;
    this.crashes = crashes;
    this.random = random;
    lives = new Lives(trial.processes(), crashes.restart());
    operations = new long[trial.processes()];
    sites = new long[trial.processes()];
    visits = new long[trial.processes()];
    reads = new PendingReads(trial.processes());
    for (int p = 0; p <= trial.processes(); p++) {
      ahead.add(new ArrayDeque<>());
      recent.add(new ArrayDeque<>());
    }
    for (Entry entry : trial.entries()) {
      if (entry instanceof Entry.ObjectStep step) {
        ahead.get(step.process()).add(step.object());
      }
    }
    Set<Long> visited = new HashSet<>();
    Entry.ObjectStep last = null;
    for (Entry entry : trial.entries().subList(0, steered)) {
      if (last != null && entry.isEvent()) {
        leave(
            last,
            entry,
            visited.add(mix(sites[last.process()], last.process(), lives.crashes())),
            trial.steps());
        last = null;
      }
      if (entry instanceof Entry.ObjectStep step) {
        ahead.get(step.process()).remove();
        take(step, trial.layout());
        last = step;
      } else if (entry instanceof Entry.Crash crash) {
        take(crash);
      } else if (entry instanceof Entry.Finished) {
        reads.clear(entry.process());
      }
      lives.apply(entry);
    }
    if (last != null) {
      leave(last, null, true, trial.steps());
    }
    ahead.clear();
  }

  /**
   * Returns each pair of a site and the site whose write it met, in the order of their first use.
   */
  Set<Long> observations() {
    return observed;
  }

  /** Returns the objects that several processes have used. */
  Set<Integer> contended() {
    return contended;
  }

  List<Option> taken() {
    return taken;
  }

  List<Option> open() {
    return open;
  }

  private void take(Entry.ObjectStep step, Layout layout) {
    int process = step.process();
    int life = lives.number(process);
    long operation =
        mix(
            step.operation().name().hashCode(),
            step.site().hashCode(),
            step.operation().response() == Operation.Response.BOOLEAN ? step.response() : 0,
            step.object() < 0 ? 0 : withoutNumbers(layout.object(step.object()).name()));
    sites[process] = mix(operation, operations[process]);
    operations[process] = operation;
    visits[process] =
        mix(
            sites[process],
            Math.min(3, visitCounts.merge(mix(sites[process], process, life), 1, Integer::sum)));
    Write met = lastWrites.get(step.object());
    if (step.operation().response() == Operation.Response.NONE || met == null) {
      observed.add(sites[process]);
    } else {
      boolean dead = met.life() < lives.number(met.process());
      observed.add(mix(sites[process], met.site(), met.process() == process ? 1 : 0, dead ? 1 : 0));
    }
    if (changes(step)) {
      lastWrites.put(step.object(), new Write(process, life, sites[process]));
      reads.change(process, step.object());
    } else {
      reads.read(process, step.object(), step.response());
    }
    if (firstUsers.computeIfAbsent(step.object(), first -> process) != process) {
      contended.add(step.object());
    }
    recent.get(process).add(step.object());
    if (recent.get(process).size() > RECENT_STEPS) {
      recent.get(process).remove();
    }
    steps++;
  }

  private void take(Entry.Crash crash) {
    lastCrash = 1;
    nearLastCrash.clear();
    lastVictim = crash.process();
    for (int p = 0; p < sites.length; p++) {
      if (crash.takes(p)) {
        lastCrash += mix(sites[p], 1);
        operations[p] = 1;
        sites[p] = 1;
        visits[p] = 1;
        reads.clear(p);
        nearLastCrash.addAll(recent.get(p));
        recent.get(p).clear();
      }
    }
    allCrashes = mix(allCrashes, lastCrash);
  }

  /** Lists what could have followed a step, given the event that did. */
  private void leave(
      Entry.ObjectStep step, @Nullable Entry next, boolean isFirstAtSite, int allSteps) {
    int process = step.process();
    boolean crashed = next instanceof Entry.Crash crash && crash.takes(process);
    if (crashed) {
      taken.add(option(step, Branch.CRASH));
    }
    if (!isFirstAtSite && random.nextInt(allSteps) >= MOST_STEPS_KEPT) {
      return;
    }
    if (next instanceof Entry.Step && next.process() != process && !lives.finished(process)) {
      taken.add(option(step, next.process()));
    }
    if (changes(step)
        && lives.crashes() < crashes.budgetOfStrategy()
        && crashes.possibleVictims(sites.length).contains(crashes.victimWith(process))) {
      open.add(option(step, Branch.CRASH));
    }
    int first = random.nextInt(sites.length);
    IntStream.range(first, first + sites.length)
        .map(p -> p % sites.length)
        .filter(p -> p != process && !lives.finished(p) && !lives.finished(process))
        .limit(MOST_SUCCESSORS)
        .forEach(p -> open.add(option(step, p)));
  }

  private Option option(Entry.ObjectStep step, int successor) {
    int process = step.process();
    long site = mix(sites[process], successor == Branch.CRASH ? 1 : 0);
    int victim = successor == Branch.CRASH ? process : -1;
    long others = 0;
    for (int p = 0; p < sites.length; p++) {
      others += p == process ? 0 : mix(lives.finished(p) ? 2 : visits[p], p == successor ? 1 : 0);
    }
    long inCommon = nearLastCrash.stream().filter(recent.get(process)::contains).limit(2).count();
    long afterCrash = mix(site, lastCrash, lastVictim == process ? 1 : 0, inCommon);
    long whole =
        mix(
            afterCrash,
            visits[process],
            allCrashes,
            others,
            process,
            lives.number(process),
            step.object(),
            step.a(),
            step.response(),
            reads.hashBut(victim));
    return new Option(
        new Branch(plan, sites.length, steps, lives.crashes(), process, successor),
        site,
        afterCrash,
        mix(site, visits[process], others),
        whole,
        observed.size(),
        promise(step, successor),
        step.object());
  }

  /**
   * Favours a crash while another process is yet to act on a read, a pre-emption while one holds a
   * stale read, and a switch after a change to a process that uses that object next.
   */
  private int promise(Entry.ObjectStep step, int successor) {
    if (successor == Branch.CRASH) {
      return reads.hashBut(step.process()) == 0 ? 1 : PENDING_READ_FACTOR;
    }
    boolean usesNext = changes(step) && Objects.equals(ahead.get(successor).peek(), step.object());
    return (reads.anyStale() ? STALE_READ_FACTOR : 1) * (usesNext ? SUCCESSOR_USES_NEXT_FACTOR : 1);
  }

  /** A crash after any other step leaves the same memory as one before it. */
  private static boolean changes(Entry.ObjectStep step) {
    return switch (step.operation()) {
      case COMPARE_AND_SET, COMPARE_AND_SET_PART -> step.response() != 0;
      default -> step.writes();
    };
  }

  private static long withoutNumbers(String name) {
    long hash = 0;
    for (int i = 0; i < name.length(); i++) {
      hash = Character.isDigit(name.charAt(i)) ? hash : 31 * hash + name.charAt(i);
    }
    return hash;
  }

  static long mix(long... parts) {
    long hash = parts.length;
    for (long part : parts) {
      hash = (hash + part) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
