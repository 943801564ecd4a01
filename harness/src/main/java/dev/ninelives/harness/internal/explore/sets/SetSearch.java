package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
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
  static final int MOST_PRODUCTS = 2_000;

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
  private final Deque<Integer> queue = new ArrayDeque<>();
  private final BitSet queued = new BitSet();
  private final Set<Property> broken = EnumSet.noneOf(Property.class);
  private final LocalSet[] product;
  private final LocalSet[] successor;
  private final List<TransitionTable.Effect> changes = new ArrayList<>();
  private long[] arrivals = new long[16];
  private int[] objects = new int[16];
  private long added;
  private int spent;
  private int deepest;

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

  private static final class GiveUp extends RuntimeException {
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
    product = new LocalSet[processes.length];
    successor = new LocalSet[processes.length];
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
    Arrays.fill(product, LocalSet.only(LocalState.ENDED));
    restart(transitions.start(0, shape.layout().processes()), 0, false);
    while (!queue.isEmpty()) {
      while (!queue.isEmpty()) {
        takeSteps(queue.remove());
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
    shared.load(state);
    for (int index = 0; index < products.count(state); index++) {
      if (products.advance(state, index, Products.FRESH)) {
        boolean quiet = true;
        for (int process = 0; process < product.length; process++) {
          product[process] = products.set(state, index, process);
          quiet &= product[process].mayHaveEnded();
        }
        if (mayWait && waiting.mayHang(product)) {
          throw new GiveUp();
        }
        for (int process = 0; process < product.length; process++) {
          takeStepsOf(process);
        }
        if (quiet && shape.audits() && !shared.isAuditing()) {
          int audit = product.length - 1;
          Arrays.fill(product, LocalSet.only(LocalState.ENDED));
          restart(transitions.start(audit, audit + 1), audit, true);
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

  private void takeStepsOf(int process) {
    changes.clear();
    for (long member : product[process].members) {
      if (LocalSet.state(member) == LocalState.ENDED) {
        continue;
      }
      TransitionTable.Local local = transitions.local(process, LocalSet.state(member));
      for (int answer = 0; answer < local.answers(); answer++) {
        TransitionTable.Effect effect = shared.effect(local, answer);
        if (!shared.isSilent(effect)) {
          // A life that is much longer than the first way to any local state is likely in a loop.
          deepest = Math.max(deepest, local.state().depth());
          if (LocalSet.steps(member) > 32 + 4 * deepest) {
            throw new GiveUp();
          }
          if (count == SilentSteps.Count.NONE) {
            waiting.noteChange(process, LocalSet.state(member), effect.local());
          }
          int at = changes.size();
          if (at == arrivals.length) {
            arrivals = Arrays.copyOf(arrivals, 2 * at);
            objects = Arrays.copyOf(objects, 2 * at);
          }
          arrivals[at] = processes[process].arrival(effect.local(), LocalSet.steps(member) + 1);
          objects[at] = effect.after() == effect.before() ? Steps.NO_OBJECT : local.object();
          changes.add(effect);
        }
      }
    }
    for (int first = 0; first < changes.size(); first++) {
      if (arrivals[first] >= 0) {
        makeChange(process, first);
      }
    }
  }

  /** Takes at once all the steps that make the same change as one of them, and crosses them off. */
  private void makeChange(int process, int first) {
    int object = objects[first];
    int value = changes.get(first).after();
    int monitor = transitions.watch(shared.monitor(), changes.get(first).label());
    long[] members = {arrivals[first]};
    for (int other = first + 1; other < changes.size(); other++) {
      if (objects[other] == object
          && (object == Steps.NO_OBJECT || changes.get(other).after() == value)
          && transitions.watch(shared.monitor(), changes.get(other).label()) == monitor) {
        members = Arrays.copyOf(members, members.length + 1);
        members[members.length - 1] = arrivals[other];
        arrivals[other] = -1;
      }
    }
    if (members.length > 1) {
      Arrays.sort(members);
    }
    System.arraycopy(product, 0, successor, 0, successor.length);
    successor[process] = new LocalSet(members);
    offer(object, value, monitor, false);
  }

  /** The products are set aside first: one that a later round covers must still be crashed now. */
  private void crashAll() {
    List<Integer> victims = crashes.possibleVictims(shape.layout().processes());
    List<LocalSet[]> round = new ArrayList<>();
    int[] ends = new int[products.sharedStates()];
    for (int state = 0; state < ends.length; state++) {
      for (int index = 0; index < products.count(state); index++) {
        if (products.advance(state, index, Products.STEPPED)) {
          for (int process = 0; process < product.length; process++) {
            product[process] = products.set(state, index, process);
          }
          round.add(product.clone());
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
    for (LocalSet[] crashing : ofOneState) {
      System.arraycopy(crashing, 0, product, 0, product.length);
      for (int victim : victims) {
        if (transitions.canCrash(victim, shared.monitor())) {
          restart(
              transitions.crash(victim, shared.monitor()), victim == Entry.ALL ? 0 : victim, false);
        }
      }
    }
  }

  private void restart(TransitionTable.Restart restart, int firstProcess, boolean beginsAudit) {
    System.arraycopy(product, 0, successor, 0, successor.length);
    for (int i = 0; i < restart.locals().size(); i++) {
      successor[firstProcess + i] = LocalSet.only(restart.locals().get(i));
    }
    offer(Steps.NO_OBJECT, 0, transitions.watch(shared.monitor(), restart.label()), beginsAudit);
  }

  /**
   * A kept product is closed under silent steps, so the successor can be compared before it is
   * closed.
   */
  private void offer(int object, int value, int monitor, boolean beginsAudit) {
    if (monitor < 0) {
      Property property = transitions.violation(monitor).property();
      if (broken.add(property) && !listener.goOnAfter(property)) {
        throw new GiveUp();
      }
      return;
    }
    boolean sameMonitor = monitor == shared.monitor();
    long touched = object == Steps.NO_OBJECT ? 0 : 1L << object;
    int state = shared.change(object, value, monitor, beginsAudit);
    if (!products.covers(state, successor)) {
      for (int process = 0; process < successor.length; process++) {
        LocalSet set = successor[process];
        if (set.number == 0 || !sameMonitor || (set.objects & touched) != 0) {
          successor[process] = processes[process].close(set);
        }
      }
      products.add(state, successor);
      // A loop that changes what is shared brings the same products back, with ever more steps.
      boolean comeBack = count != SilentSteps.Count.NONE && added > 2 * products.kept() + 10_000;
      if (comeBack || products.count(state) > MOST_PRODUCTS) {
        throw new GiveUp();
      }
      if (!queued.get(state)) {
        queued.set(state);
        queue.add(state);
      }
      if ((++added & 255) == 0) {
        listener.check(added, spent);
        if (Long.bitCount(added) == 1) {
          mostSteps(); // Ends early what would fail at the end.
        }
      }
    }
    shared.undo();
  }
}
