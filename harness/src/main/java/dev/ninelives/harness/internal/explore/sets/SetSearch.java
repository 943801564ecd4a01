package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds all reachable states without listing them. While nothing shared changes, the processes are
 * independent, so what they can reach is a product: one set of local states for each. Only the
 * steps that change an object or the monitor are interleaved, each for a whole product at once.
 * Nothing is approximated: every state of a product is reachable, and every reachable state is in
 * one.
 *
 * <p>Products are found in rounds, by the crashes spent, so one that is covered by an earlier one
 * has no more crashes left and can be dropped. Each local state carries the most steps that lead to
 * it. If the search ends, then, every life is bounded and there is no loop. Where lives may wait,
 * {@link Waiting} excludes loops, with no counts if it can, and else with those of the steps that
 * are not silent.
 */
public final class SetSearch {
  /** With more, comparing the products of one shared state costs more than listing its states. */
  static final int MOST_PRODUCTS = 16_000;

  private static final List<SilentSteps.Count> FOR_WAIT_FREEDOM = List.of(SilentSteps.Count.MOST);
  private static final List<SilentSteps.Count> FOR_PROGRESS =
      List.of(SilentSteps.Count.MOST, SilentSteps.Count.NONE, SilentSteps.Count.MOST_NOT_SILENT);

  private final TransitionTable transitions;
  private final Shape shape;
  private final CrashModel crashes;
  private final SilentSteps.Count count;
  private final boolean mayWait;
  private final Waiting waiting;
  private final Listener listener;
  private final Shared shared;
  private final SilentSteps[] processes;
  private final Products products;
  private final Changes[] changes;
  private final BitSet queued = new BitSet();
  private final Set<Property> broken = EnumSet.noneOf(Property.class);

  private long added;
  private int spent;
  private int firstQueued;

  /** Hears how the search goes, and may end it. */
  public interface Listener {
    /** Is told now and then how far the search is. It may throw to end it. */
    void check(long products, int crashesSpent);

    /** Is told of each property that breaks, and says whether to go on. */
    boolean goOnAfter(Property broken);
  }

  /**
   * What a search that ended has shown. There is no loop that breaks a property.
   *
   * @param states how many states are reachable, if the crashes spent are no part of a state
   * @param broken the properties that some execution breaks
   * @param mostSteps the most steps of any life, unless a life can wait
   * @param depth no less than the breadth-first search would have come to
   */
  public record Result(long states, Set<Property> broken, OptionalInt mostSteps, int depth) {}

  /** The sets will not settle this space. */
  static final class GiveUp extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private SetSearch(
      TransitionTable transitions,
      Shape shape,
      CrashModel crashes,
      SilentSteps.Count count,
      Listener listener) {
    this.transitions = transitions;
    this.shape = shape;
    this.crashes = crashes;
    this.count = count;
    mayWait = count != SilentSteps.Count.MOST;
    this.listener = listener;
    shared = new Shared(transitions, shape.layout());
    processes = new SilentSteps[shape.layout().processes() + (shape.audits() ? 1 : 0)];
    for (int process = 0; process < processes.length; process++) {
      processes[process] = new SilentSteps(transitions, shared, process, count);
    }
    products = new Products(processes);
    waiting = new Waiting(transitions, processes);
    changes = new Changes[processes.length];
    Arrays.setAll(
        changes, process -> new Changes(transitions, shared, processes[process], waiting, process));
  }

  /**
   * Searches, or returns null where only the states one by one can tell: if there may be a loop
   * that breaks {@code liveness}, or if an adversary places the crashes.
   */
  public static @Nullable Result run(
      TransitionTable transitions,
      Shape shape,
      CrashModel crashes,
      Property liveness,
      Listener listener) {
    if (crashes.firstAccess()) {
      return null;
    }
    for (SilentSteps.Count count :
        liveness == Property.PROGRESS ? FOR_PROGRESS : FOR_WAIT_FREEDOM) {
      try {
        return new SetSearch(transitions, shape, crashes, count, listener).run();
      } catch (SilentSteps.Endless expected) {
        // The next way of counting may exclude the loop.
      } catch (GiveUp | ArithmeticException e) {
        return null;
      }
    }
    return null;
  }

  private Result run() {
    restart(
        LocalSet.allEnded(processes.length),
        transitions.start(0, shape.layout().processes()),
        0,
        false);
    while (!queued.isEmpty()) {
      // Shared states are numbered as they are met, so the lowest has most of its products by now.
      while (!queued.isEmpty()) {
        firstQueued = queued.nextSetBit(firstQueued);
        takeSteps(firstQueued);
      }
      if (spent < crashes.budget()) {
        spent++;
        crashAll();
      }
    }
    int mostSteps = mostSteps();
    return new Result(
        products.states(),
        broken,
        mayWait ? OptionalInt.empty() : OptionalInt.of(mostSteps),
        depth(mostSteps));
  }

  /**
   * Bounds the events of a shortest way to any state, and one more. Between two events that were
   * counted, a process that waits need not meet a local state twice.
   */
  private int depth(int mostSteps) {
    double mostCrashes = crashes.budget() == CrashModel.UNBOUNDED ? spent : crashes.budget();
    int newLivesPerCrash = crashes.simultaneous() ? shape.layout().processes() : 1;
    double counted = (processes.length + mostCrashes * newLivesPerCrash) * mostSteps + mostCrashes;
    int between = mayWait ? Arrays.stream(processes).mapToInt(SilentSteps::largestSet).sum() : 0;
    return (int) ((counted + 1) * (between + 1));
  }

  /** A step that is not silent leads to another shared state, so this one's products stay put. */
  private void takeSteps(int state) {
    queued.clear(state);
    for (int index = 0; index < products.count(state); index++) {
      if (products.advance(state, index, Products.FRESH)) {
        LocalSet[] product = products.get(state, index);
        if (mayWait && waiting.mayHang(product, state)) {
          throw new GiveUp();
        }
        boolean quiet = shape.audits();
        for (int process = 0; process < product.length; process++) {
          quiet &= product[process].mayHaveEnded();
          for (Changes.Change change : changes[process].from(product[process], state)) {
            takeStep(product, process, change);
          }
        }
        shared.load(state);
        if (quiet && !shared.isAuditing()) {
          int audit = product.length - 1;
          restart(
              LocalSet.allEnded(product.length), transitions.start(audit, audit + 1), audit, true);
        }
      }
    }
  }

  /** Returns the most steps that were counted in any life, or could have been. */
  private int mostSteps() {
    return count == SilentSteps.Count.NONE
        ? waiting.mostChanges().orElseThrow(SilentSteps.Endless::new)
        : Arrays.stream(processes).mapToInt(SilentSteps::mostSteps).max().orElse(0);
  }

  private void takeStep(LocalSet[] product, int process, Changes.Change change) {
    LocalSet[] successor = product.clone();
    successor[process] = change.arrivals();
    if (isNew(change.next(), successor)) {
      changes[process].close(successor, processes, change);
      add(change.next(), successor);
    }
  }

  /** The products are set aside first: one that a later round covers must still be crashed now. */
  private void crashAll() {
    List<Integer> victims = crashes.possibleVictims(shape.layout().processes());
    List<LocalSet[]> round = new ArrayList<>();
    int[] ends = new int[products.sharedStates()];
    for (int state = 0; state < ends.length; state++) {
      for (int index = 0; index < products.count(state); index++) {
        if (products.advance(state, index, Products.STEPPED)) {
          round.add(products.get(state, index));
        }
      }
      ends[state] = round.size();
    }
    for (int state = 0, first = 0; state < ends.length; first = ends[state++]) {
      shared.load(state);
      if (first < ends[state] && !shared.isAuditing()) {
        for (Rollback rollback : shared.rollbacks()) {
          shared.load(state, rollback);
          crash(round.subList(first, ends[state]), victims);
        }
      }
    }
  }

  private void crash(List<LocalSet[]> ofOneState, List<Integer> victims) {
    int crashed = shared.loaded();
    for (int victim : victims) {
      shared.load(crashed);
      if (transitions.canCrash(victim, shared.monitor())) {
        TransitionTable.Restart lives = transitions.crash(victim, shared.monitor());
        int next = shared.after(lives, false);
        for (LocalSet[] product : ofOneState) {
          offer(next, LocalSet.place(lives, victim == Entry.ALL ? 0 : victim, product));
        }
      }
    }
  }

  private void restart(
      LocalSet[] product, TransitionTable.Restart lives, int firstProcess, boolean beginsAudit) {
    offer(shared.after(lives, beginsAudit), LocalSet.place(lives, firstProcess, product));
  }

  private void offer(int state, LocalSet[] sets) {
    if (isNew(state, sets)) {
      for (int process = 0; process < sets.length; process++) {
        sets[process] = processes[process].close(sets[process], state);
      }
      add(state, sets);
    }
  }

  /**
   * A kept product is closed under silent steps, so the successor can be compared before it is
   * closed.
   *
   * @param state a shared state, or a negative number for a violation
   */
  private boolean isNew(int state, LocalSet[] sets) {
    if (state < 0) {
      Property property = transitions.violation(state).property();
      if (broken.add(property) && !listener.goOnAfter(property)) {
        throw new GiveUp();
      }
      return false;
    }
    return !products.covers(state, sets);
  }

  private void add(int state, LocalSet[] sets) {
    if (count == SilentSteps.Count.NONE) {
      products.widen(state, sets);
    }
    products.add(state, sets);
    // A loop that changes what is shared brings the same products back, with ever more steps.
    boolean comeBack = count != SilentSteps.Count.NONE && added > 2 * products.kept() + 10_000;
    if (comeBack || products.count(state) > MOST_PRODUCTS) {
      throw new GiveUp();
    }
    queued.set(state);
    firstQueued = Math.min(firstQueued, state);
    if ((++added & 255) == 0) {
      listener.check(added, spent);
      if (Long.bitCount(added) == 1) {
        mostSteps(); // Ends early what would fail at the end.
      }
    }
  }
}
