package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Judges a history one part at a time. The parts take turns, so that a hard one cannot hide an easy
 * violation in another.
 */
final class HistorySearch {
  private static final int NODES_PER_TURN = 256;

  private HistorySearch() {}

  /** Splits a history by object, and by key where the model has keys. */
  static Collection<List<Span>> parts(Model model, List<Span> spans) {
    Map<List<@Nullable Object>, List<Span>> parts = new LinkedHashMap<>();
    for (Span span : spans) {
      List<@Nullable Object> part = Arrays.asList(span.object(), model.part(span.call()));
      parts.computeIfAbsent(part, key -> new ArrayList<>()).add(span);
    }
    return parts.values();
  }

  static Optional<UnplacedOperation> unplaced(
      Model model, List<Span> spans, boolean strict, Budget budget, Progress progress) {
    try {
      return search(model, spans, strict, budget, progress);
    } catch (OutOfMemoryError e) {
      // All that the search held went with its frame.
      throw new InconclusiveException("the search for an order ran out of memory");
    }
  }

  private static Optional<UnplacedOperation> search(
      Model model, List<Span> spans, boolean strict, Budget budget, Progress progress) {
    long begun = System.nanoTime();
    Deque<OrderSearch> turns = new ArrayDeque<>();
    for (List<Span> part : parts(model, spans)) {
      turns.add(new OrderSearch(model, part, strict));
    }
    long held = turns.size();
    boolean gaveUp = false;
    while (!turns.isEmpty()) {
      if (Duration.ofNanos(System.nanoTime() - begun).compareTo(budget.time()) > 0) {
        throw spent(Text.count(budget.time().toSeconds(), "second"));
      }
      Interruption.check();
      progress.report(0, 0, Text.count(held, "state"));
      OrderSearch search = turns.remove();
      held -= search.states();
      OrderSearch.Result result = search.advance(NODES_PER_TURN);
      if (result == OrderSearch.Result.NONE) {
        return Optional.of(search.unplaced());
      } else if (result == OrderSearch.Result.PAUSED) {
        if (held + search.states() > budget.states()) {
          gaveUp = true;
        } else {
          held += search.states();
          turns.add(search);
        }
      }
    }
    if (gaveUp) {
      throw spent(Text.count(budget.states(), "state"));
    }
    return Optional.empty();
  }

  private static InconclusiveException spent(String limit) {
    return new InconclusiveException("the search for an order reached its limit of " + limit);
  }
}
