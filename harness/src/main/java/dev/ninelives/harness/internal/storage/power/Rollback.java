package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A loss, spelled out: how far each history goes back. */
final class Rollback {
  private final UnflushedSteps steps;
  private final Map<History<?>, Integer> firstLost = new LinkedHashMap<>();

  Rollback(UnflushedSteps steps) {
    this.steps = steps;
  }

  /** Loses a change and all later ones of its history. A rename goes from both its names. */
  Rollback lose(Change<?> first) {
    Deque<Change<?>> open = new ArrayDeque<>(List.of(first));
    while (!open.isEmpty()) {
      Change<?> change = open.pop();
      History<?> history = change.history();
      int before = firstLost(history);
      if (change.number() < before) {
        firstLost.put(history, change.number());
        for (int i = change.number(); i < before && change.part().block() == Loss.Part.WHOLE; i++) {
          open.addAll(steps.changesOf(history.get(i).event()));
        }
      }
    }
    return this;
  }

  /** Loses the changes of a history from this number on, if it has any. */
  Rollback lose(History<?> history, int number) {
    return number < history.end() ? lose(history.get(number)) : this;
  }

  Rollback loseAll(List<? extends Change<?>> changes) {
    changes.forEach(this::lose);
    return this;
  }

  /** Returns the number of a history's first lost change, or its end. */
  int firstLost(History<?> history) {
    return firstLost.getOrDefault(history, history.end());
  }

  /** Returns the lost changes of a history, oldest first. */
  <U> List<Change<U>> lostOf(History<U> history) {
    return history.all().subList(firstLost(history) - history.start(), history.all().size());
  }

  /** Returns the first lost change of each history that loses any, in the order of the steps. */
  List<Change<?>> firstLosses() {
    List<Change<?>> changes = new ArrayList<>();
    firstLost.forEach((history, number) -> changes.add(history.get(number)));
    changes.sort(
        Comparator.<Change<?>>comparingInt(Change::event)
            .thenComparingLong(change -> change.part().block()));
    return changes;
  }

  boolean losesWhole(int event) {
    return steps.changesOf(event).stream()
        .allMatch(one -> one.number() >= firstLost(one.history()));
  }

  /** Returns the steps of which anything is lost. */
  SortedSet<Integer> lostEvents() {
    SortedSet<Integer> events = new TreeSet<>();
    firstLost.keySet().forEach(history -> lostOf(history).forEach(one -> events.add(one.event())));
    return events;
  }

  int lostChanges() {
    return firstLost.keySet().stream().mapToInt(history -> lostOf(history).size()).sum();
  }

  /** Returns it as a schedule names it. Equal rollbacks give equal losses. */
  Loss loss() {
    return named(firstLosses());
  }

  /** As {@link #loss}, and names the later steps too that go with the first lost of a history. */
  Loss completeLoss() {
    List<Change<?>> changes = new ArrayList<>();
    for (Change<?> first : firstLosses()) {
      int event = 0;
      for (Change<?> change : lostOf(first.history())) {
        // The first lost length of a step stands for its later ones.
        if (change.event() != event) {
          changes.add(change);
        }
        event = change.event();
      }
    }
    changes.sort(Comparator.comparingLong(change -> change.part().block()));
    return named(changes);
  }

  private Loss named(List<Change<?>> changes) {
    Map<Integer, List<Loss.Part>> byEvent = new TreeMap<>();
    for (Change<?> change : changes) {
      byEvent.computeIfAbsent(change.event(), event -> new ArrayList<>()).add(change.part());
    }
    List<Loss.Part> parts = new ArrayList<>();
    byEvent.forEach(
        (event, some) ->
            parts.addAll(
                losesWhole(event) ? List.of(new Loss.Part(event, Loss.Part.WHOLE)) : some));
    return new Loss(List.copyOf(parts));
  }
}
