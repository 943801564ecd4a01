package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs Jepsen's invocations with their completions, as operations of a built-in model. */
final class JepsenHistory {
  private final Path file;
  private final List<JepsenEvent> events;
  private final BuiltInModel model;
  private final boolean tuples;

  private JepsenHistory(Path file, List<JepsenEvent> events, BuiltInModel model) {
    this.file = file;
    this.events = events;
    this.model = model;
    this.tuples = hasTuples();
  }

  static History of(Path file, List<JepsenEvent> events, @Nullable String model) {
    Set<String> functions = new HashSet<>();
    int[] lines = new int[events.size()];
    for (int at = 0; at < lines.length; at++) {
      JepsenEvent event = events.get(at);
      functions.add(event.function());
      lines[at] = event.line();
    }
    Optional<BuiltInModel> builtIn =
        model == null ? BuiltInModel.implied(functions) : BuiltInModel.named(model);
    if (builtIn.isEmpty()) {
      throw new BadInputException(
          file.toString(),
          (model == null
                  ? "its operations imply no one model"
                  : "a Jepsen history needs a built-in model")
              + ": give --model with one of "
              + String.join(", ", BuiltInModel.labels()));
    }
    return new History(
        file,
        builtIn.get().label(),
        Property.DURABLE_LINEARIZABILITY,
        new JepsenHistory(file, events, builtIn.get()).spans(),
        moment -> lines[moment]);
  }

  /**
   * Says whether values are {@code [key value]}, as {@code jepsen.independent} writes them: all
   * invocations have pairs, and one of those cannot be a plain argument.
   */
  private boolean hasTuples() {
    boolean certain = false;
    for (JepsenEvent event : events) {
      if (event.type().equals("invoke")) {
        if (event.key() != null || !(event.value() instanceof List<?> pair && pair.size() == 2)) {
          return false;
        }
        certain |=
            model == BuiltInModel.KV
                || model == BuiltInModel.COUNTER
                || arity(event) == 0
                || (arity(event) == 2
                    && pair.get(1) instanceof List
                    && !(pair.get(0) instanceof List));
      }
    }
    return certain;
  }

  private List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    Map<String, Span> open = new LinkedHashMap<>();
    for (int at = 0; at < events.size(); at++) {
      JepsenEvent event = events.get(at);
      String process = "process " + event.process();
      Span span = open.remove(process);
      if (event.type().equals("invoke")) {
        if (span != null) {
          throw fault(event, process + " invokes again before " + where(span) + " has completed");
        }
        Object object = model == BuiltInModel.KV ? null : key(event);
        open.put(process, Span.invoked(process, object, call(event, key(event)), at));
      } else if (span == null) {
        throw fault(event, process + " completes an operation that it has not invoked");
      } else if (!span.call().name().equals(event.function())) {
        throw fault(event, "this :" + event.function() + " does not complete " + where(span));
      } else if (event.type().equals("ok")) {
        spans.add(span.returning(at, result(span, event)));
      } else if (event.type().equals("info")) {
        spans.add(span.interrupted(at));
      }
    }
    spans.addAll(open.values());
    return spans;
  }

  private Call call(JepsenEvent event, @Nullable Object key) {
    List<@Nullable Object> arguments = new ArrayList<>(2);
    if (model == BuiltInModel.KV) {
      arguments.add(key);
    }
    int missing = arity(event) - arguments.size();
    if (missing == 2 && value(event) instanceof List<?> pair) {
      arguments.addAll(pair);
    } else if (missing > 0) {
      arguments.add(value(event));
    }
    return new Call(event.function(), arguments);
  }

  private @Nullable Object result(Span span, JepsenEvent completion) {
    JepsenEvent invocation = events.get(span.start());
    if (key(completion) != null && !Objects.equals(key(completion), key(invocation))) {
      throw fault(completion, "this entry has another key than " + where(span));
    }
    Object value = value(completion);
    return switch (completion.function()) {
      case "read", "get", "dequeue", "drain", "getAndAdd" -> value;
      case "acquire", "release" -> null;
      default -> {
        boolean swaps = completion.function().equals("cas");
        if (swaps && value instanceof Boolean) {
          yield value;
        } else if (value != null && !value.equals(value(invocation))) {
          throw fault(completion, "this entry has another :value than " + where(span));
        }
        yield swaps ? true : null;
      }
    };
  }

  private @Nullable Object key(JepsenEvent event) {
    return tuples ? tuple(event).get(0) : event.key();
  }

  private @Nullable Object value(JepsenEvent event) {
    return tuples ? tuple(event).get(1) : event.value();
  }

  private List<?> tuple(JepsenEvent event) {
    if (event.value() instanceof List<?> pair && pair.size() == 2) {
      return pair;
    }
    throw fault(
        event, "expected [key value], as in the invocations, not " + Call.show(event.value()));
  }

  private int arity(JepsenEvent event) {
    try {
      return model.arity(event.function());
    } catch (BadInputException e) {
      throw fault(event, String.valueOf(e.getMessage()));
    }
  }

  private String where(Span span) {
    return "the " + span.call() + " of line " + events.get(span.start()).line();
  }

  private BadInputException fault(JepsenEvent event, String cause) {
    return HistoryFiles.fault(file, event.line(), cause);
  }
}
