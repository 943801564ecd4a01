package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;

/** The index of all unflushed changes, by step and by history. Its orders follow from the trace. */
final class UnflushedSteps {
  private final NavigableMap<Integer, Map<Long, List<Change<?>>>> byEvent = new TreeMap<>();
  private final Set<History<?>> histories = new LinkedHashSet<>();

  void add(Change<?> change) {
    byEvent
        .computeIfAbsent(change.event(), event -> new LinkedHashMap<>())
        .computeIfAbsent(change.part().block(), block -> new ArrayList<>(1))
        .add(change);
    histories.add(change.history());
  }

  /** Forgets a part of a step. The two changes of a rename are one part, and are flushed as one. */
  void remove(Change<?> change) {
    Map<Long, List<Change<?>>> parts = byEvent.get(change.event());
    if (parts != null) {
      parts.remove(change.part().block());
      if (parts.isEmpty()) {
        byEvent.remove(change.event());
      }
    }
    if (change.history().all().isEmpty()) {
      histories.remove(change.history());
    }
  }

  /** Returns the steps of which something is unflushed. */
  NavigableSet<Integer> events() {
    return byEvent.navigableKeySet();
  }

  /** Returns the histories that have an unflushed change. */
  Collection<History<?>> histories() {
    return histories;
  }

  List<Change<?>> changesOf(int event) {
    return byEvent.getOrDefault(event, Map.of()).values().stream().flatMap(List::stream).toList();
  }

  List<Change<?>> changesOf(Loss.Part part) {
    return part.block() == Loss.Part.WHOLE
        ? changesOf(part.event())
        : byEvent.getOrDefault(part.event(), Map.of()).getOrDefault(part.block(), List.of());
  }
}
