package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.graph.EdgeLabel;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.Rollback;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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
  private final Changes[] changes;
  private final List<Row> kept = new ArrayList<>();

  /** The products that wait to be expanded, by their events. */
  private final List<List<Product>> waitingAt = new ArrayList<>();

  private long unexpanded;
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

    Product(
        @Nullable Product parent, int move, int shared, int spent, int events, LocalSet[] sets) {
      this.parent = parent;
      this.move = move;
      this.shared = shared;
      this.spent = spent;
      this.events = events;
      this.sets = sets;
    }

    /** Says whether it has each state of the other, after no more events and crashes. */
    boolean covers(Product other) {
      int slack = spent > other.spent ? -1 : other.events - events;
      for (int process = 0; process < sets.length && slack >= 0; process++) {
        slack -= sets[process].mostStepsBeyond(other.sets[process]);
      }
      return slack >= 0;
    }

    int[] nearestLocals() {
      return Arrays.stream(sets).mapToInt(LocalSet::nearest).toArray();
    }
  }

  /** The products of one shared state, of which none covers another. */
  private static final class Row {
    long[] signatures = {};
    Product[] products = {};
    int count;

    boolean covers(Product product) {
      long signature = Signatures.of(product.sets);
      for (int i = count - 1; i >= 0; i--) {
        if ((signature & ~signatures[i]) == 0 && products[i].covers(product)) {
          return true;
        }
      }
      return false;
    }

    void add(Product product) {
      long signature = Signatures.of(product.sets);
      for (int i = count - 1; i >= 0; i--) {
        if ((signatures[i] & ~signature) == 0 && product.covers(products[i])) {
          products[i].dropped = true;
          products[i] = products[--count];
          signatures[i] = signatures[count];
        }
      }
      if (count == products.length) {
        products = Arrays.copyOf(products, count + 1 + count / 2);
        signatures = Arrays.copyOf(signatures, products.length);
      }
      products[count] = product;
      signatures[count++] = signature;
    }

    List<LocalSet[]> sets() {
      return Arrays.stream(products, 0, count).map(product -> product.sets).toList();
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
    changes = new Changes[processes.length];
    Arrays.setAll(
        changes, process -> new Changes(transitions, shared, processes[process], waiting, process));
  }

  /** Searches a space whose start breaks nothing, and whose crashes no adversary places. */
  public Result run() {
    TransitionTable.Restart start = transitions.start(0, shape.layout().processes());
    offer(
        new Product(
            null,
            NO_MOVE,
            shared.after(start, false),
            0,
            0,
            LocalSet.place(start, 0, LocalSet.allEnded(processes.length))),
        null);

    Map<Property, List<Integer>> moves = new EnumMap<>(Property.class);
    boolean goOn = true;
    int depth = 0;
    for (int nearest = 0; goOn && !(unexpanded == 0 && moves.size() == breaks.size()); depth++) {
      // The audit's start is no event, so it may break a property from a product at this depth.
      for (; nearest < depth + (shape.audits() ? 1 : 0); nearest++) {
        expandAll(nearest);
      }
      for (Map.Entry<Property, Break> found : breaks.entrySet()) {
        if (found.getValue().events() == depth) {
          moves.put(found.getKey(), movesTo(found.getValue()));
          goOn &= listener.goOnAfter(found.getKey());
        }
      }
    }
    long states = StateCount.of(kept.size(), state -> kept.get(state).sets());
    return new Result(moves, depth - 1, states, !mayHang && waiting.mostChanges().isPresent());
  }

  /** Those of one shared state go together, since they have many sets in common. */
  private void expandAll(int events) {
    // The audit's start adds products at the same distance.
    while (events < waitingAt.size() && !waitingAt.get(events).isEmpty()) {
      List<Product> products = waitingAt.set(events, new ArrayList<>());
      products.sort(Comparator.comparingInt(product -> product.shared));
      unexpanded -= products.size();
      for (Product product : products) {
        if (!product.dropped) {
          expand(product);
        }
      }
    }
  }

  private void expand(Product from) {
    mayHang = mayHang || waiting.mayHang(from.sets, from.shared);
    for (int process = 0; process < processes.length; process++) {
      for (Changes.Change change : changes[process].from(from.sets[process], from.shared)) {
        takeStep(from, process, change);
      }
    }
    shared.load(from.shared);
    if (shared.isAuditing()) {
      return;
    }
    List<Product> successors = new ArrayList<>();
    if (shape.audits()) {
      beginAudit(from, successors);
    }
    if (from.spent < crashes.budget()) {
      for (Rollback rollback : shared.rollbacks()) {
        shared.load(from.shared, rollback);
        victims.forEach(victim -> crash(from, victim, successors));
      }
    }
    successors.forEach(successor -> offer(successor, null));
  }

  private void takeStep(Product from, int process, Changes.Change change) {
    int events = from.events + change.steps();
    if (change.next() < 0) {
      int[] locals = from.nearestLocals();
      locals[process] = change.from();
      note(change.next(), new Break(from, locals, change.move(), events));
    } else {
      LocalSet[] sets = from.sets.clone();
      sets[process] = change.arrivals();
      offer(new Product(from, change.move(), change.next(), from.spent, events, sets), change);
    }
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
          new Product(
              from,
              NO_MOVE,
              next,
              from.spent,
              events,
              LocalSet.place(start, audit, LocalSet.allEnded(processes.length))));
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
      LocalSet[] sets = LocalSet.place(restart, victim == Entry.ALL ? 0 : victim, from.sets);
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
  private void offer(Product product, Changes.@Nullable Change change) {
    while (kept.size() <= product.shared) {
      kept.add(new Row());
    }
    Row row = kept.get(product.shared);
    if (row.covers(product)) {
      return;
    }
    if (change == null) {
      Arrays.setAll(
          product.sets, process -> processes[process].close(product.sets[process], product.shared));
    } else {
      changes[EdgeLabel.process(change.move())].close(product.sets, processes, change);
    }
    row.add(product);
    if (row.count > SetSearch.MOST_PRODUCTS) {
      throw new InconclusiveException("too many products share one state of the objects");
    }
    while (waitingAt.size() <= product.events) {
      waitingAt.add(new ArrayList<>());
    }
    waitingAt.get(product.events).add(product);
    unexpanded++;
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
          moves.add(Changes.move(process, local, answer));
          return true;
        }
      }
    }
    return false;
  }

  private int answers(int process, int state) {
    return state == LocalState.ENDED ? 0 : transitions.local(process, state).answers();
  }
}
