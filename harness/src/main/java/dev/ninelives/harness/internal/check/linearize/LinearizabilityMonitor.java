package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows every order in which the operations so far may have taken effect, and breaks when none is
 * left. The set is closed under letting one more operation take effect, and holds no member that
 * another makes needless, so histories with the same future tend to give equal monitors.
 */
final class LinearizabilityMonitor implements Monitor {
  static final int MAX_POSSIBILITIES = 200_000;

  /** The model's state, and the results of those open operations that have taken effect. */
  private record Position(Object state, Map<Integer, Optional<Object>> results) {}

  /** A position, and how often each interrupted call may still take effect. */
  private record Possibility(Position position, Map<Call, Integer> interrupted) {}

  private final Linearizability owner;
  private final Property property;
  private final Map<Integer, Call> open;
  private final Set<Possibility> possibilities;
  private final int hash;

  LinearizabilityMonitor(Linearizability owner, Property property) {
    this(
        owner,
        property,
        Map.of(),
        Set.of(new Possibility(new Position(owner.model().initial(), Map.of()), Map.of())));
  }

  private LinearizabilityMonitor(
      Linearizability owner,
      Property property,
      Map<Integer, Call> open,
      Set<Possibility> possibilities) {
    this.owner = owner;
    this.property = property;
    this.open = open;
    this.possibilities = possibilities;
    this.hash = 31 * open.hashCode() + possibilities.hashCode();
  }

  @Override
  public Monitor after(Entry entry) {
    if (entry instanceof Entry.Invoked invoked) {
      Call call = Call.of(invoked);
      owner.model().require(call);
      if (open.containsKey(entry.process())) {
        throw new InconclusiveException(
            "p" + entry.process() + " invoked " + call + " inside an operation");
      }
      Map<Integer, Call> opened = with(open, entry.process(), call);
      return new LinearizabilityMonitor(owner, property, opened, closure(opened));
    } else if (entry instanceof Entry.Returned returned) {
      return afterReturn(returned);
    } else if (entry instanceof Entry.Crash crash) {
      LinearizabilityMonitor monitor = this;
      for (int process : open.keySet()) {
        monitor = crash.takes(process) ? monitor.afterCrash(process) : monitor;
      }
      return monitor;
    }
    return this;
  }

  private Monitor afterReturn(Entry.Returned returned) {
    int process = returned.process();
    Call call = open.get(process);
    if (call == null) {
      throw new InconclusiveException("p" + process + " returned from no operation");
    }
    owner.noteOperation();
    List<Possibility> kept = new ArrayList<>();
    Set<@Nullable Object> others = new HashSet<>();
    for (Possibility possibility : possibilities) {
      Optional<Object> result = possibility.position().results().get(process);
      if (Optional.ofNullable(returned.result()).equals(result)) {
        kept.add(new Possibility(forget(possibility, process), possibility.interrupted()));
      } else if (result != null) {
        others.add(result.orElse(null));
      }
    }
    return kept.isEmpty()
        ? Monitor.broken(property, UnplacedOperation.describe(call, returned.result(), others))
        : without(process, kept);
  }

  private LinearizabilityMonitor afterCrash(int process) {
    Call call = requireNonNull(open.get(process));
    boolean lingers =
        property == Property.DURABLE_LINEARIZABILITY && !owner.model().onlyReads(call);
    List<Possibility> kept = new ArrayList<>();
    for (Possibility possibility : possibilities) {
      Map<Call, Integer> interrupted = possibility.interrupted();
      if (lingers && !possibility.position().results().containsKey(process)) {
        interrupted = with(interrupted, call, interrupted.getOrDefault(call, 0) + 1);
      }
      kept.add(new Possibility(forget(possibility, process), interrupted));
    }
    return without(process, kept);
  }

  private LinearizabilityMonitor without(int process, List<Possibility> kept) {
    return new LinearizabilityMonitor(owner, property, with(open, process, null), needed(kept));
  }

  private Set<Possibility> closure(Map<Integer, Call> calls) {
    Set<Possibility> reached = new HashSet<>(possibilities);
    Deque<Possibility> waiting = new ArrayDeque<>(possibilities);
    while (!waiting.isEmpty()) {
      for (Possibility next : successors(waiting.remove(), calls)) {
        if (reached.add(next)) {
          waiting.add(next);
        }
      }
      if (reached.size() > MAX_POSSIBILITIES) {
        throw new InconclusiveException(
            "the operations of one trace can be ordered in more than "
                + Text.count(MAX_POSSIBILITIES, "way")
                + " that the model tells apart; record fewer, or read the object back sooner");
      }
    }
    return needed(reached);
  }

  private List<Possibility> successors(Possibility from, Map<Integer, Call> calls) {
    Object state = from.position().state();
    Map<Integer, Optional<Object>> results = from.position().results();
    List<Possibility> next = new ArrayList<>();
    calls.forEach(
        (process, call) -> {
          if (!results.containsKey(process)) {
            for (Model.Outcome outcome : owner.model().outcomes(state, call)) {
              var known = with(results, process, Optional.ofNullable(outcome.result()));
              next.add(new Possibility(new Position(outcome.next(), known), from.interrupted()));
            }
          }
        });
    from.interrupted()
        .forEach(
            (call, count) -> {
              var fewer = with(from.interrupted(), call, count == 1 ? null : count - 1);
              for (Model.Outcome outcome : owner.model().outcomes(state, call)) {
                next.add(new Possibility(new Position(outcome.next(), results), fewer));
              }
            });
    return next;
  }

  /** An interrupted call need never take effect, so having more of them left is never worse. */
  private static Set<Possibility> needed(Collection<Possibility> all) {
    Map<Position, List<Possibility>> best = new HashMap<>();
    for (Possibility candidate : all) {
      List<Possibility> rivals = best.computeIfAbsent(candidate.position(), p -> new ArrayList<>());
      if (rivals.stream().noneMatch(rival -> covers(rival, candidate))) {
        rivals.removeIf(rival -> covers(candidate, rival));
        rivals.add(candidate);
      }
    }
    Set<Possibility> needed = new HashSet<>();
    best.values().forEach(needed::addAll);
    return needed;
  }

  private static boolean covers(Possibility larger, Possibility smaller) {
    return smaller.interrupted().entrySet().stream()
        .allMatch(left -> larger.interrupted().getOrDefault(left.getKey(), 0) >= left.getValue());
  }

  private static Position forget(Possibility possibility, int process) {
    Position position = possibility.position();
    return new Position(position.state(), with(position.results(), process, null));
  }

  /** Returns a copy in which the key has this value, or none. */
  private static <K, V> Map<K, V> with(Map<K, V> map, K key, @Nullable V value) {
    Map<K, V> changed = new HashMap<>(map);
    changed.compute(key, (same, old) -> value);
    return Map.copyOf(changed);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LinearizabilityMonitor that
        && hash == that.hash
        && property == that.property
        && open.equals(that.open)
        && possibilities.equals(that.possibilities);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
