package dev.ninelives.harness.internal.explore.search;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.explore.Findings;
import dev.ninelives.harness.internal.explore.Job;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.graph.LongestLife;
import dev.ninelives.harness.internal.explore.graph.Move;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.rules.Rules;
import dev.ninelives.harness.internal.schedule.Crashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One job's search. Breadth-first order gives the shortest violations. Loops are looked for each
 * time that the graph has grown fourfold, so that they are found in an endless space too.
 */
public final class Search {
  /** The time after the limit in which the part searched may still be checked for loops. */
  public static final double GRACE_SECONDS = 1.5;

  /** What the look for loops and for the longest life needs. */
  private static final int RESERVE_BYTES_PER_STATE = 14;

  private final Job job;
  private final Automata automata;
  private final Checks checks;
  private final Allowance allowance;
  private final Violations violations;
  private @Nullable Space space;
  private int depthWithoutLoops;
  private volatile int depth;
  private volatile long states;
  private volatile List<Findings.Counterexample> reported = List.of();

  public Search(Job job, Automata automata, Checks checks, Allowance allowance) {
    this.job = job;
    this.automata = automata;
    this.checks = checks;
    this.allowance = allowance;
    violations = new Violations(job, checks.liveness());
  }

  /** Searches until the goal or a limit is reached. */
  public Findings run() {
    try {
      if (job.subject().processes() > Move.MOST_PROCESSES) {
        throw new BedFault("the explorer takes at most " + Move.MOST_PROCESSES + " processes");
      }
      space = new Space(newRules(), job.shape(), job.crashes());
      return search(space);
    } catch (BedFault limit) {
      return wrapUp(String.valueOf(limit.getMessage()));
    } catch (OutOfMemoryError e) {
      space = null;
      return soFar(allowance.memoryLimit());
    }
  }

  /** Returns the states of a search that is complete. */
  public Space space() {
    return requireNonNull(space);
  }

  /** Returns what is known by now. Any thread may ask. */
  public Findings soFar(@Nullable String cutShort) {
    return findings(false, cutShort, OptionalInt.empty());
  }

  /** Returns a line on the work so far. Any thread may ask. */
  public String status() {
    long reached = states;
    return String.format(
        Locale.ROOT,
        "%s, %,.0f/s, depth %d",
        Text.count(reached, "state"),
        reached / allowance.elapsedSeconds(),
        depth);
  }

  private Rules newRules() {
    return new Rules(automata, job.shape().layout(), checks.start());
  }

  private Findings search(Space space) {
    Graph graph = space.graph();
    Runnable inTime = () -> allowance.checkTime(GRACE_SECONDS);
    long nextLook = 64;
    for (int layerEnd = space.size(); ; ) {
      boolean news = violations.collect(space);
      if (graph.expanded() == space.size()) {
        return finish(space, inTime);
      }
      if (graph.expanded() == layerEnd) {
        graph.endLayer();
        layerEnd = space.size();
        news = true;
      }
      if (news) {
        if (graph.expanded() >= nextLook || isGoalInReach(graph)) {
          nextLook = 4L * graph.expanded();
          lookForLoops(space, inTime);
        }
        publish(space);
        if (isGoalInReach(graph)) {
          return soFar(null);
        }
      }
      allowance.checkStates(space.size());
      if ((graph.expanded() & 63) == 0) {
        checkLimits(space);
      }
      space.expandNext();
    }
  }

  /** Says whether a wanted violation is known that no edge yet to come could undercut. */
  private boolean isGoalInReach(Graph graph) {
    return violations.fewestEvents(job.goal().anyOf()) <= graph.layers() + 1;
  }

  private void checkLimits(Space space) {
    states = space.size();
    allowance.checkTime(0);
    if ((space.graph().expanded() & 1023) == 0
        && allowance.isFull(RESERVE_BYTES_PER_STATE * states, space.graph().edges())) {
      throw new BedFault(allowance.memoryLimit());
    }
  }

  private void lookForLoops(Space space, Runnable check) {
    if (automata.loops()) {
      violations.findLoop(space, check);
    }
    depthWithoutLoops = space.graph().layers();
  }

  private void publish(Space space) {
    states = space.size();
    reported = violations.reported();
    depth = automata.mayLoop() ? depthWithoutLoops : space.graph().layers();
  }

  private Findings finish(Space space, Runnable check) {
    space.graph().endLayer();
    lookForLoops(space, check);
    if (automata.loops()) {
      violations.findDisturbedLoop(space, check);
    }
    OptionalInt mostSteps = OptionalInt.empty();
    if (violations.properties().isEmpty()) {
      int lives = job.subject().processes() + (job.shape().audits() ? 1 : 0);
      boolean crashesLoop = job.crashes().budget() == Crashes.UNBOUNDED;
      mostSteps = LongestLife.in(space.graph(), lives, crashesLoop, check);
    }
    publish(space);
    return findings(true, null, mostSteps);
  }

  /** Checks the part that was searched for loops, as far as time and memory still allow. */
  private Findings wrapUp(String reason) {
    if (space != null) {
      try {
        lookForLoops(space, () -> allowance.checkTime(GRACE_SECONDS));
        publish(space);
      } catch (BedFault | OutOfMemoryError expected) {
        // The depth stays at that of the last look.
      }
    }
    return soFar(reason);
  }

  private Findings findings(boolean complete, @Nullable String cutShort, OptionalInt mostSteps) {
    List<String> notes = new ArrayList<>();
    if (cutShort != null && !automata.unseen().isEmpty()) {
      notes.add(automata.unseen());
    }
    for (Findings.Counterexample found : reported) {
      if (!complete && found.trace().events() > depth + 1) {
        notes.add("a shorter violation of " + found.breach().property().label() + " may exist");
      }
    }
    return new Findings(states, reported, complete, cutShort, depth, mostSteps, notes);
  }
}
