package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.check.linearize.Model.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A user's class as a model. It remembers transitions, so that the class seldom has to run. */
final class ClassModel implements Model {
  /** Bounds the states and transitions that are remembered. Each takes a few hundred bytes. */
  private static final int MAX_REMEMBERED = 100_000;

  /** A state's number, and one way to get there. */
  private static final class State {
    final long number;
    final @Nullable State previous;
    final Replays.@Nullable Move move;

    State(long number, @Nullable State previous, Replays.@Nullable Move move) {
      this.number = number;
      this.previous = previous;
      this.move = move;
    }

    List<Replays.Move> path() {
      List<Replays.Move> moves = new ArrayList<>();
      for (State at = this; at.previous != null; at = at.previous) {
        moves.add(requireNonNull(at.move));
      }
      Collections.reverse(moves);
      return moves;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof State that && number == that.number;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(number);
    }
  }

  private record Transition(Object state, Call call) {}

  private final Replays replays;
  private final State initial = new State(Replays.INITIAL, null, null);
  private final Map<Long, State> states = new HashMap<>();
  private final Map<Transition, List<Outcome>> transitions = new HashMap<>();

  ClassModel(Replays replays) {
    this.replays = replays;
  }

  @Override
  public Object initial() {
    return initial;
  }

  /** Only running a call shows whether it fits, and it may not be meant for the initial state. */
  @Override
  public void require(Call call) {}

  @Override
  public synchronized List<Outcome> outcomes(Object state, Call call) {
    Transition transition = new Transition(state, call);
    List<Outcome> known = transitions.get(transition);
    if (known != null) {
      return known;
    }
    if (states.size() + transitions.size() >= MAX_REMEMBERED) {
      states.clear();
      transitions.clear();
    }
    State from = (State) state;
    states.putIfAbsent(from.number, from);
    List<Outcome> outcomes = new ArrayList<>();
    for (Replays.Ending ending : replays.endings(from.path(), call)) {
      Replays.Move move = ending.move();
      State next = states.computeIfAbsent(ending.state(), to -> new State(to, from, move));
      outcomes.add(new Outcome(move.result(), next));
    }
    transitions.put(transition, outcomes);
    return outcomes;
  }

  @Override
  public void close() {
    replays.close();
  }
}
