package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One operation of a history. Moments are positions in the history, not times.
 *
 * @param process who called it, such as {@code p0}
 * @param object which of several independent objects it is on, or null
 * @param call what was called
 * @param start when it was invoked
 * @param end when it returned or was interrupted, or {@link #NEVER}
 * @param returned whether it returned. If not, it need not have taken effect.
 * @param result what it returned
 */
public record Span(
    String process,
    @Nullable Object object,
    Call call,
    int start,
    int end,
    boolean returned,
    @Nullable Object result) {
  public static final int NEVER = Integer.MAX_VALUE;

  /** Returns the operations of a trace. Their moments are indexes of its entries. */
  public static List<Span> of(List<Entry> entries) {
    List<Span> spans = new ArrayList<>();
    Map<Integer, Span> open = new TreeMap<>();
    for (int at = 0; at < entries.size(); at++) {
      Entry entry = entries.get(at);
      String process = "p" + entry.process();
      if (entry instanceof Entry.Invoked invoked) {
        if (open.put(entry.process(), invoked(process, null, Call.of(invoked), at)) != null) {
          throw new InconclusiveException(
              process + " invoked " + Call.of(invoked) + " inside an operation");
        }
      } else if (entry instanceof Entry.Returned returned) {
        Span span = open.remove(entry.process());
        if (span == null) {
          throw new InconclusiveException(process + " returned from no operation");
        }
        spans.add(span.returning(at, returned.result()));
      } else if (entry instanceof Entry.Crash crash) {
        for (int victim : List.copyOf(open.keySet())) {
          if (crash.takes(victim)) {
            spans.add(requireNonNull(open.remove(victim)).interrupted(at));
          }
        }
      }
    }
    spans.addAll(open.values());
    return spans;
  }

  /** Returns an operation that has not ended. */
  public static Span invoked(String process, @Nullable Object object, Call call, int at) {
    return new Span(process, object, call, at, NEVER, false, null);
  }

  public Span returning(int at, @Nullable Object value) {
    return new Span(process, object, call, start, at, true, value);
  }

  public Span interrupted(int at) {
    return new Span(process, object, call, start, at, false, null);
  }
}
