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
 * violation in another. The first turn is long enough for an easy part to end in it and free its
 * states, so the memory needed does not grow with the number of parts.
 */
final class HistorySearch {
  private static final int NODES_PER_TURN = 256;
  private static final int FIRST_NODES_PER_OPERATION = 32;

  /** To word a report costs more than a turn. */
  private static final long REPORT_EVERY_NANOS = 100_000_000;

  private final Budget budget;
  private final Progress progress;
  private final long begun = System.nanoTime();
  private final Deque<OrderSearch> paused = new ArrayDeque<>();
  private long reported = begun;
  private long held;
  private boolean gaveUp;

  private HistorySearch(Budget budget, Progress progress) {
    this.budget = budget;
    this.progress = progress;
  }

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
      Model model, Collection<List<Span>> parts, boolean strict, Budget budget, Progress progress) {
    try {
      return new HistorySearch(budget, progress).search(model, parts, strict);
    } catch (OutOfMemoryError e) {
      // All that the search held went with its frame.
      throw new InconclusiveException("the search for an order ran out of memory");
    }
  }

  private Optional<UnplacedOperation> search(
      Model model, Collection<List<Span>> parts, boolean strict) {
    for (List<Span> part : parts) {
      OrderSearch search = new OrderSearch(model, part, strict);
      if (failsWithin(search, (long) FIRST_NODES_PER_OPERATION * part.size())) {
        return Optional.of(search.unplaced());
      }
    }
    while (!paused.isEmpty()) {
      OrderSearch search = paused.remove();
      held -= search.states();
      if (failsWithin(search, NODES_PER_TURN)) {
        return Optional.of(search.unplaced());
      }
    }
    if (gaveUp) {
      throw spent(Text.count(budget.states(), "state"));
    }
    return Optional.empty();
  }

  /** Gives a search one turn, and keeps it for another if it needs one and the budget allows. */
  private boolean failsWithin(OrderSearch search, long nodes) {
    for (long left = nodes; left > 0; left -= NODES_PER_TURN) {
      if (Duration.ofNanos(System.nanoTime() - begun).compareTo(budget.time()) > 0) {
        throw spent(Text.count(budget.time().toSeconds(), "second"));
      }
      Interruption.check();
      if (System.nanoTime() - reported > REPORT_EVERY_NANOS) {
        reported = System.nanoTime();
        progress.report(0, 0, Text.count(held + search.states(), "state"));
      }
      OrderSearch.Result result = search.advance(NODES_PER_TURN);
      if (result != OrderSearch.Result.PAUSED) {
        return result == OrderSearch.Result.NONE;
      } else if (held + search.states() > budget.states()) {
        gaveUp = true;
        return false;
      }
    }
    held += search.states();
    paused.add(search);
    return false;
  }

  private static InconclusiveException spent(String limit) {
    return new InconclusiveException("the search for an order reached its limit of " + limit);
  }
}
