package dev.ninelives.harness.internal.check.linearize;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an enqueue that the later dequeues contradict. Without it a search learns of a wrong
 * order only when those values reach the head, and by then it has tried every order of the rest. It
 * knows only values that are enqueued once.
 */
final class QueueLookahead {
  /** The operation that returned a value, and the value's place in its result. */
  private record Removal(Span span, int index) {}

  private final Map<@Nullable Object, Removal> removals = new HashMap<>();
  private final Set<@Nullable Object> repeated = new HashSet<>();
  private int firstUnseenRemoval = Span.NEVER;

  QueueLookahead(List<Span> spans) {
    Set<@Nullable Object> enqueued = new HashSet<>();
    for (Span span : spans) {
      if (span.call().name().equals("enqueue")) {
        if (!enqueued.add(span.call().arguments().get(0))) {
          repeated.add(span.call().arguments().get(0));
        }
      } else if (!span.returned()) {
        firstUnseenRemoval = Math.min(firstUnseenRemoval, span.start());
      } else if (span.call().name().equals("dequeue")) {
        removals.put(span.result(), new Removal(span, 0));
      } else if (span.result() instanceof List<?> values) {
        for (int i = 0; i < values.size(); i++) {
          removals.put(values.get(i), new Removal(span, i));
        }
      }
    }
  }

  /** Says whether an interrupted call may as well never take effect: nobody saw its value. */
  boolean isNeedless(Call call) {
    return call.name().equals("enqueue") && !removals.containsKey(call.arguments().get(0));
  }

  /** Returns the operation that could not be placed if this call took effect in this state. */
  @Nullable UnplacedOperation objection(Object state, Call call) {
    if (!call.name().equals("enqueue")) {
      return null;
    }
    Object value = call.arguments().get(0);
    Removal own = removals.get(value);
    if (own == null || repeated.contains(value)) {
      return null;
    }
    for (Object ahead : (List<?>) state) {
      if (!repeated.contains(ahead) && !mayPrecede(removals.get(ahead), own)) {
        return new UnplacedOperation(
            own.span(),
            own.span().call()
                + " returned "
                + Call.show(own.span().result())
                + ", but "
                + Call.show(ahead)
                + " was ahead of "
                + Call.show(value)
                + " in the queue");
      }
    }
    return null;
  }

  private boolean mayPrecede(@Nullable Removal first, Removal second) {
    if (first == null) {
      return firstUnseenRemoval < second.span().end();
    }
    return first.span().start() == second.span().start()
        ? first.index() < second.index()
        : first.span().start() < second.span().end();
  }
}
