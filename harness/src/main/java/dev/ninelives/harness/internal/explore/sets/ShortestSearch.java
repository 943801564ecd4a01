package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.graph.EdgeLabel;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest execution that breaks each property, over the products of {@link SetSearch}.
 * Here a product knows the fewest events that lead to any of its states, and each local state how
 * many more it takes. So the distance of a state is a sum, and products are taken nearest first, as
 * in Dijkstra's algorithm.
 */
public final class ShortestSearch {
  private static final int NO_MOVE = -1;

  private final TransitionTable transitions;
  private final Shape shape;
  private final CrashModel crashes;
  private final SetSearch.Listener listener;
  private final Shared shared;
  private final SilentSteps[] processes;
  private final List<Integer> victims;
  private final List<List<Product>> kept = new ArrayList<>();
  private final Queue<Product> queue =
      new PriorityQueue<>(Comparator.comparingInt(product -> product.events));
  private final Map<Property, Break> breaks = new EnumMap<>(Property.class);
  private final Waiting waiting;
  private long added;
  private boolean mayHang;

  /**
   * What a search has found.
   *
   * @param moves for each property, the {@link EdgeLabel}s of a shortest execution that breaks it
   * @param depth no other property is broken in this many events
   * @param states how many states were reached, if the crashes spent are no part of a state
   * @param progresses whether it has shown that no execution hangs within that depth
   */
  public record Result(
      Map<Property, List<Integer>> moves, int depth, long states, boolean progresses) {}

  /** A step or crash, or the audit's start, that breaks a property from these local states. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Break(Product from, int[] locals, int move, int events) {}

  private static final class Product {
    final @Nullable Product parent;

    /** Leads here from the parent. Of a step only the process counts: it may have been several. */
    final int move;

    final int shared;
    final int spent;
    final int events;
    final LocalSet[] sets;
    boolean dropped;
    long signature;

    Product(
        @Nullable Product parent, int move, int shared, int spent, int events, LocalSet[] sets) {
      this.parent = parent;
      this.move = move;
      this.shared = shared;
      this.spent = spent;
      this.events = events;
      this.sets = sets;
      signature = LocalSet.signature(sets);
    }

    /** Says whether it has each state of the other, after no more events and crashes. */
    boolean covers(Product other) {
      if ((other.signature & ~signature) != 0 || spent > other.spent) {
        return false;
      }
      int slack = other.events - events;
      for (int process = 0; process < sets.length && slack >= 0; process++) {
        slack -= sets[process].mostStepsBeyond(other.sets[process]);
      }
      return slack >= 0;
    }

    int[] nearestLocals() {
      return Arrays.stream(sets).mapToInt(LocalSet::nearest).toArray();
    }
  }

  /** The listener is asked about properties in the order of their shortest violations. */
  public ShortestSearch(
      TransitionTable transitions, Shape shape, CrashModel crashes, SetSearch.Listener listener) {
    this.transitions = transitions;
    this.shape = shape;
    this.crashes = crashes;
    this.listener = listener;
    shared = new Shared(transitions, shape.layout());
    victims = crashes.possibleVictims(shape.layout().processes());
    processes = new SilentSteps[shape.layout().processes() + (shape.audits() ? 1 : 0)];
    Arrays.setAll(
        processes,
        process -> new SilentSteps(transitions, shared, process, SilentSteps.Count.FEWEST));
    waiting = new Waiting(transitions, processes);
  }

  /** Searches a space whose start breaks nothing, and whose crashes no adversary places. */
  public Result run() {
    TransitionTable.Restart start = transitions.start(0, shape.layout().processes());
    int first = shared.change(Steps.NO_OBJECT, 0, transitions.watch(0, start.label()), false);
    offer(new Product(null, NO_MOVE, first, 0, 0, place(start, 0, allEnded())));

    Map<Property, List<Integer>> moves = new EnumMap<>(Property.class);
    boolean goOn = true;
    int depth = 0;
    for (; goOn && !(queue.isEmpty() && moves.size() == breaks.size()); depth++) {
      // The audit's start is no event, so it may break a property from a product at this depth.
      while (!queue.isEmpty() && queue.element().events < depth + (shape.audits() ? 1 : 0)) {
        expand(queue.remove());
      }
      for (Map.Entry<Property, Break> found : breaks.entrySet()) {
        if (found.getValue().events() == depth) {
          moves.put(found.getKey(), movesTo(found.getValue()));
          goOn &= listener.goOnAfter(found.getKey());
        }
      }
    }
    StateCount count = new StateCount();
    kept.forEach(products -> count.add(products.stream().map(product -> product.sets).toList()));
    return new Result(
        moves, depth - 1, count.total(), !mayHang && waiting.mostChanges().isPresent());
  }

  private void expand(Product from) {
    if (from.dropped) {
      return;
    }
    List<Product> successors = new ArrayList<>();
    shared.load(from.shared);
    mayHang = mayHang || waiting.mayHang(from.sets);
    for (int process = 0; process < processes.length; process++) {
      takeSteps(from, process, successors);
    }
    if (shape.audits() && !shared.isAuditing()) {
      beginAudit(from, successors);
    }
    if (from.spent < crashes.budget() && !shared.isAuditing()) {
      for (Rollback rollback : shared.rollbacks()) {
        shared.load(from.shared, rollback);
        victims.forEach(victim -> crash(from, victim, successors));
      }
    }
    successors.forEach(this::offer);
  }

  /** The steps that lead to the same shared state make one successor. */
  private void takeSteps(Product from, int process, List<Product> successors) {
    Map<Integer, long[]> arrivals = new LinkedHashMap<>();
    for (long member : from.sets[process].members) {
      int state = LocalSet.state(member);
      int steps = LocalSet.steps(member) + 1;
      for (int answer = 0; answer < answers(process, state); answer++) {
        TransitionTable.Local local = transitions.local(process, state);
        TransitionTable.Effect effect = shared.effect(local, answer);
        if (shared.isSilent(effect)) {
          continue;
        }
        int next = shared.after(local, effect);
        if (next < 0) {
          int[] locals = from.nearestLocals();
          locals[process] = state;
          note(next, new Break(from, locals, step(process, local, answer), from.events + steps));
        } else {
          waiting.noteChange(process, state, effect.local());
          long[] earlier = arrivals.getOrDefault(next, new long[0]);
          long[] members = Arrays.copyOf(earlier, earlier.length + 1);
          members[earlier.length] = LocalSet.member(effect.local(), steps);
          arrivals.put(next, members);
        }
      }
    }
    arrivals.forEach(
        (next, members) -> {
          int fewest = Integer.MAX_VALUE;
          for (long member : members) {
            fewest = Math.min(fewest, LocalSet.steps(member));
          }
          for (int i = 0; i < members.length; i++) {
            members[i] -= fewest;
          }
          Arrays.sort(members);
          LocalSet[] sets = from.sets.clone();
          sets[process] = new LocalSet(members);
          int move = EdgeLabel.of(process, EdgeLabel.STEP);
          successors.add(new Product(from, move, next, from.spent, from.events + fewest, sets));
        });
  }

  private void beginAudit(Product from, List<Product> successors) {
    int events = from.events;
    for (LocalSet set : from.sets) {
      if (!set.mayHaveEnded()) {
        return;
      }
      events += set.stepsTo(LocalState.ENDED);
    }
    int audit = processes.length - 1;
    TransitionTable.Restart start = transitions.start(audit, audit + 1);
    int next = shared.after(start, true);
    if (next < 0) {
      note(next, new Break(from, new int[processes.length], NO_MOVE, events));
    } else {
      successors.add(
          new Product(from, NO_MOVE, next, from.spent, events, place(start, audit, allEnded())));
    }
  }

  private void crash(Product from, int victim, List<Product> successors) {
    if (!transitions.canCrash(victim, shared.monitor())) {
      return;
    }
    TransitionTable.Restart restart = transitions.crash(victim, shared.monitor());
    int move = EdgeLabel.crashOf(victim);
    int next = shared.after(restart, false);
    if (next < 0) {
      note(next, new Break(from, from.nearestLocals(), move, from.events + 1));
    } else {
      int spent = crashes.budget() == CrashModel.UNBOUNDED ? 0 : from.spent + 1;
      LocalSet[] sets = place(restart, victim == Entry.ALL ? 0 : victim, from.sets.clone());
      successors.add(new Product(from, move, next, spent, from.events + 1, sets));
    }
  }

  private void note(int verdict, Break found) {
    breaks.merge(
        transitions.violation(verdict).property(),
        found,
        (known, other) -> other.events() < known.events() ? other : known);
  }

  /** A kept product is closed under silent steps, so a new one can be compared before it is. */
  private void offer(Product product) {
    while (kept.size() <= product.shared) {
      kept.add(new ArrayList<>());
    }
    List<Product> others = kept.get(product.shared);
    for (int i = others.size() - 1; i >= 0; i--) {
      if (others.get(i).covers(product)) {
        return;
      }
    }
    shared.load(product.shared);
    Arrays.setAll(product.sets, process -> processes[process].close(product.sets[process]));
    product.signature = LocalSet.signature(product.sets);
    others.removeIf(other -> other.dropped = product.covers(other));
    others.add(product);
    if (others.size() > SetSearch.MOST_PRODUCTS) {
      throw new InconclusiveException("too many products share one state of the objects");
    }
    queue.add(product);
    if ((++added & 255) == 0) {
      listener.check(added, product.spent);
    }
  }

  /** Goes back from product to product, and keeps to one state of each. */
  private List<Integer> movesTo(Break found) {
    List<Integer> moves = new ArrayList<>(List.of(found.move()));
    int[] locals = found.locals().clone();
    for (Product at = found.from(); at != null; at = at.parent) {
      shared.load(at.shared);
      for (int process = 0; process < locals.length; process++) {
        int steps = at.sets[process].stepsTo(locals[process]);
        while (stepBack(at.sets[process], at.shared, --steps, process, locals, moves)) {
          // Each turn has taken back one silent step.
        }
      }
      if (at.parent != null) {
        moveBack(at.parent, at, locals, moves);
      }
    }
    moves.removeIf(move -> move == NO_MOVE);
    Collections.reverse(moves);
    return moves;
  }

  private void moveBack(Product parent, Product child, int[] locals, List<Integer> moves) {
    if (child.move == NO_MOVE) {
      Arrays.fill(locals, LocalState.ENDED);
    } else if (EdgeLabel.kind(child.move) == EdgeLabel.CRASH) {
      moves.add(child.move);
      for (int process = 0; process < locals.length; process++) {
        if (EdgeLabel.kills(child.move, process)) {
          locals[process] = parent.sets[process].nearest();
        }
      }
    } else {
      int process = EdgeLabel.process(child.move);
      int steps = child.events + child.sets[process].stepsTo(locals[process]) - parent.events - 1;
      shared.load(parent.shared);
      if (!stepBack(parent.sets[process], child.shared, steps, process, locals, moves)) {
        throw new IllegalStateException("no step leads to a member of a product");
      }
    }
  }

  /**
   * Takes a process back to a member with so many steps, if one has a step to where the process
   * stands and to this shared state.
   */
  private boolean stepBack(
      LocalSet set, int sharedAfter, int steps, int process, int[] locals, List<Integer> moves) {
    for (long member : set.members) {
      int state = LocalSet.state(member);
      for (int answer = 0; answer < answers(process, state); answer++) {
        TransitionTable.Local local = transitions.local(process, state);
        TransitionTable.Effect effect = shared.effect(local, answer);
        if (LocalSet.steps(member) == steps
            && effect.local() == locals[process]
            && shared.after(local, effect) == sharedAfter) {
          locals[process] = state;
          moves.add(step(process, local, answer));
          return true;
        }
      }
    }
    return false;
  }

  private int answers(int process, int state) {
    return state == LocalState.ENDED ? 0 : transitions.local(process, state).answers();
  }

  private static int step(int process, TransitionTable.Local local, int answer) {
    int asking = answer == 1 ? EdgeLabel.TIME_OUT : EdgeLabel.PATIENCE;
    return EdgeLabel.of(process, local.asksTime() ? asking : EdgeLabel.STEP);
  }

  private LocalSet[] allEnded() {
    LocalSet[] sets = new LocalSet[processes.length];
    Arrays.fill(sets, LocalSet.only(LocalState.ENDED));
    return sets;
  }

  private static LocalSet[] place(
      TransitionTable.Restart lives, int firstProcess, LocalSet[] sets) {
    for (int i = 0; i < lives.locals().size(); i++) {
      sets[firstProcess + i] = LocalSet.only(lives.locals().get(i));
    }
    return sets;
  }
}
