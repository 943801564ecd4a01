package dev.ninelives.harness.internal.explore.search;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.graph.EdgeLabel;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.graph.LongestLife;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.sets.SetSearch;
import dev.ninelives.harness.internal.explore.sets.ShortestSearch;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Predicate;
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

  /** A space of up to this many states is only ever searched state by state. */
  public static final int SMALL_SPACE = 20_000;

  private final Job job;
  private final Automata automata;
  private final Checks checks;
  private final SearchLimits limits;
  private final Violations violations;
  private @Nullable Space space;
  private int depthWithoutLoops;
  private SetSearch.@Nullable Result overview;
  private final Set<Property> knownBroken = new CopyOnWriteArraySet<>();
  private volatile long sets;
  private volatile int setsCrashes;
  private volatile int depth;
  private volatile long states;
  private volatile List<SearchResult.Counterexample> reported = List.of();

  public Search(Job job, Automata automata, Checks checks, SearchLimits limits) {
    this.job = job;
    this.automata = automata;
    this.checks = checks;
    this.limits = limits;
    violations = new Violations(job, checks.liveness());
  }

  /**
   * Searches until the goal or a limit is reached.
   *
   * @param setsFrom the count of states at which the search over sets is tried
   */
  public SearchResult run(int setsFrom) {
    try {
      if (job.subject().processes() > EdgeLabel.MOST_PROCESSES) {
        throw new InconclusiveException(
            "the explorer takes at most " + EdgeLabel.MOST_PROCESSES + " processes");
      }
      TransitionTable transitions =
          new TransitionTable(automata, job.shape().layout(), checks.start(), job.crashes());
      space = new Space(transitions, job.shape(), job.crashes());
      return search(transitions, space, setsFrom);
    } catch (InconclusiveException limit) {
      return wrapUp(String.valueOf(limit.getMessage()));
    } catch (OutOfMemoryError e) {
      space = null;
      return soFar(limits.memoryLimit());
    }
  }

  /** Returns the states of a search that is complete. */
  public Space space() {
    return requireNonNull(space);
  }

  /** Returns what is known by now. Any thread may ask. */
  public SearchResult soFar(@Nullable String cutShort) {
    return findings(false, cutShort, OptionalInt.empty());
  }

  /** Returns a line on the work so far. Any thread may ask. */
  public String status() {
    long products = sets;
    long reached = products > 0 ? products : states;
    return String.format(
        Locale.ROOT,
        "%,d %s, %,.0f/s, depth %d%s",
        reached,
        products > 0 ? "sets of states" : "states",
        reached / limits.elapsedSeconds(),
        depth,
        products > 0 ? ", at crash " + setsCrashes : "");
  }

  private SearchResult search(TransitionTable transitions, Space space, int setsFrom) {
    Graph graph = space.graph();
    Runnable inTime = () -> limits.checkTime(GRACE_SECONDS);
    long nextLook = 64;
    boolean triedSets = false;
    for (int layerEnd = space.size(); ; ) {
      boolean news = violations.collect(space, transitions);
      if (graph.expanded() == space.size()) {
        return finish(space, inTime);
      }
      if (graph.expanded() == layerEnd) {
        graph.endLayer();
        layerEnd = space.size();
        news = true;
      }
      if (!triedSets && space.size() >= setsFrom && !isGoalInReach(graph)) {
        triedSets = true;
        lookForLoops(space, inTime);
        publish(space);
        overview = violations.hasLoop() ? null : searchSets(transitions);
        SearchResult traced = traceOverSets(transitions);
        if (traced != null) {
          return traced;
        }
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
        if (overview != null && violations.properties().containsAll(overview.broken())) {
          states = overview.states();
          depth = Math.max(depth, overview.depth());
          return findings(
              true, null, reported.isEmpty() ? overview.mostSteps() : OptionalInt.empty());
        }
      }
      limits.checkStates(space.size());
      if ((graph.expanded() & 63) == 0) {
        checkLimits(space);
      }
      space.expandNext(Space.ANY_MOVE);
    }
  }

  /** Returns null if the sets cannot show all that is reachable, or show the goal. */
  private SetSearch.@Nullable Result searchSets(TransitionTable transitions) {
    SetListener listener = new SetListener(broken -> !job.goal().anyOf().contains(broken));
    try {
      SetSearch.Result result =
          SetSearch.run(transitions, job.shape(), job.crashes(), checks.liveness(), listener);
      return result != null && result.states() <= job.limits().states() ? result : null;
    } catch (InconclusiveException e) {
      return null; // If it matters, the breadth-first search meets it too, and at the least depth.
    } finally {
      sets = 0;
    }
  }

  /**
   * Finds the traces of the violations that the sets have shown. Returns null if the breadth-first
   * search has to: where a loop might be shorter, or where it is to choose between two properties.
   */
  private @Nullable SearchResult traceOverSets(TransitionTable transitions) {
    Set<Property> goal = job.goal().anyOf();
    boolean endsAtGoal = !Collections.disjoint(goal, knownBroken);
    if (!endsAtGoal && (overview == null || violations.properties().containsAll(knownBroken))) {
      return null;
    }
    Set<Property> untraced = new HashSet<>(knownBroken);
    Predicate<Property> goOn =
        broken -> {
          untraced.remove(broken);
          return !goal.contains(broken) && !untraced.isEmpty();
        };
    ShortestSearch.Result shortest;
    try {
      SetListener listener = new SetListener(goOn);
      shortest = new ShortestSearch(transitions, job.shape(), job.crashes(), listener).run();
    } catch (InconclusiveException | ArithmeticException e) {
      return null;
    } finally {
      sets = 0;
    }
    boolean onlyWaits = checks.liveness() == Property.PROGRESS && shortest.progresses();
    if (shortest.states() > job.limits().states()
        || shortest.moves().keySet().stream().filter(goal::contains).count() > 1
        || (endsAtGoal && automata.loops() && !onlyWaits)
        || !violations.collect(shortest.moves(), transitions)) {
      return null;
    }
    reported = violations.reported();
    states = Math.max(states, overview == null ? shortest.states() : overview.states());
    depth = overview == null ? shortest.depth() : Math.max(shortest.depth(), overview.depth());
    return findings(overview != null, null, OptionalInt.empty());
  }

  /** Holds a search over sets to the limits, and notes what it shows. */
  private final class SetListener implements SetSearch.Listener {
    private final Predicate<Property> goOn;

    SetListener(Predicate<Property> goOn) {
      this.goOn = goOn;
    }

    @Override
    public void check(long products, int crashesSpent) {
      limits.checkTime(0);
      limits.checkStates(products);
      if (limits.isFull(products * RESERVE_BYTES_PER_STATE, 0)) {
        throw new InconclusiveException(limits.memoryLimit());
      }
      sets = products;
      setsCrashes = crashesSpent;
    }

    @Override
    public boolean goOnAfter(Property broken) {
      knownBroken.add(broken);
      return goOn.test(broken);
    }
  }

  /** Says whether a wanted violation is known that no edge yet to come could undercut. */
  private boolean isGoalInReach(Graph graph) {
    return violations.fewestEvents(job.goal().anyOf()) <= graph.layers() + 1;
  }

  private void checkLimits(Space space) {
    states = space.size();
    limits.checkTime(0);
    if ((space.graph().expanded() & 1023) == 0
        && limits.isFull(RESERVE_BYTES_PER_STATE * states, space.graph().edges())) {
      throw new InconclusiveException(limits.memoryLimit());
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

  private SearchResult finish(Space space, Runnable check) {
    space.graph().endLayer();
    lookForLoops(space, check);
    if (automata.loops()) {
      violations.findDisturbedLoop(space, check);
    }
    OptionalInt mostSteps = OptionalInt.empty();
    if (violations.properties().isEmpty()) {
      int lives = job.subject().processes() + (job.shape().audits() ? 1 : 0);
      boolean crashesLoop = job.crashes().budget() == CrashModel.UNBOUNDED;
      mostSteps = LongestLife.in(space.graph(), lives, crashesLoop, check);
    }
    publish(space);
    return findings(true, null, mostSteps);
  }

  /** Checks the part that was searched for loops, as far as time and memory still allow. */
  private SearchResult wrapUp(String reason) {
    if (space != null) {
      try {
        lookForLoops(space, () -> limits.checkTime(GRACE_SECONDS));
        publish(space);
      } catch (InconclusiveException | OutOfMemoryError expected) {
        // The depth stays at that of the last look.
      }
    }
    return soFar(reason);
  }

  private SearchResult findings(
      boolean complete, @Nullable String cutShort, OptionalInt mostSteps) {
    List<String> notes = new ArrayList<>();
    if (cutShort != null && !automata.unseen().isEmpty()) {
      notes.add(automata.unseen());
    }
    Set<Property> untraced = new TreeSet<>(knownBroken);
    for (SearchResult.Counterexample found : reported) {
      untraced.remove(found.violation().property());
      if (!complete && found.trace().events() > depth + 1) {
        notes.add("a shorter violation of " + found.violation().property().label() + " may exist");
      }
    }
    for (Property property : cutShort == null ? Set.<Property>of() : untraced) {
      notes.add(
          "an execution of more than "
              + Text.count(depth, "event")
              + " breaks "
              + property.label());
    }
    return new SearchResult(states, reported, complete, cutShort, depth, mostSteps, notes);
  }
}
