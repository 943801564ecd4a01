package dev.ninelives.harness.internal.check.linearize;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.linearize.Model.Outcome;
import dev.ninelives.objects.internal.Nearest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The models that have a name. */
@SuppressWarnings("ImmutableEnumChecker") // The fields hold unmodifiable values.
public enum BuiltInModel implements Model {
  CAS_REGISTER(Optional.empty(), "read()", "write(value)", "cas(expected, value)") {
    @Override
    public List<Outcome> outcomes(Object state, Call call) {
      Object value = ((Optional<?>) state).orElse(null);
      List<@Nullable Object> given = call.arguments();
      return switch (call.name()) {
        case "read" -> only(value, state);
        case "write" -> only(null, Optional.ofNullable(given.get(0)));
        default ->
            Objects.equals(value, given.get(0))
                ? only(true, Optional.ofNullable(given.get(1)))
                : only(false, state);
      };
    }
  },

  KV(Map.of(), "get(key)", "put(key, value)", "append(key, text)") {
    @Override
    public List<Outcome> outcomes(Object state, Call call) {
      Map<?, ?> values = (Map<?, ?>) state;
      Object key = part(call);
      Object value = values.get(key);
      if (call.name().equals("get")) {
        // Stores differ in what they give for a key that has no value.
        return value == null
            ? List.of(new Outcome("", state), new Outcome(null, state))
            : only(value, state);
      }
      Object given = call.arguments().get(1);
      Object stored = call.name().equals("put") ? given : Objects.toString(value, "") + given;
      if (stored != null && values.size() == (value == null ? 0 : 1)) {
        return only(null, Map.of(key, stored));
      }
      Map<Object, Object> changed = new HashMap<>(values);
      changed.compute(key, (same, old) -> stored);
      return only(null, changed);
    }

    @Override
    public Object part(Call call) {
      return requireNonNull(call.arguments().get(0));
    }
  },

  QUEUE(List.of(), "enqueue(value)", "dequeue()", "drain()") {
    @Override
    public List<Outcome> outcomes(Object state, Call call) {
      List<?> items = (List<?>) state;
      if (call.name().equals("enqueue")) {
        List<Object> longer = new ArrayList<>(items.size() + 1);
        longer.addAll(items);
        longer.add(requireNonNull(call.arguments().get(0)));
        return only(null, longer);
      } else if (call.name().equals("drain")) {
        return only(items, List.of());
      }
      return items.isEmpty()
          ? only(null, state)
          : only(items.get(0), List.copyOf(items.subList(1, items.size())));
    }
  },

  COUNTER(0L, "read()", "add(amount)", "getAndAdd(amount)") {
    @Override
    public List<Outcome> outcomes(Object state, Call call) {
      if (call.name().equals("read")) {
        return only(state, state);
      }
      long sum = (Long) state + (Long) requireNonNull(call.arguments().get(0));
      return only(call.name().equals("add") ? null : state, sum);
    }
  },

  MUTEX(false, "acquire()", "release()") {
    @Override
    public List<Outcome> outcomes(Object state, Call call) {
      boolean held = call.name().equals("acquire");
      return state.equals(held) ? List.of() : only(null, held);
    }
  };

  private final Object initial;
  private final Map<String, String> signatures = new LinkedHashMap<>();

  BuiltInModel(Object initial, String... signatures) {
    this.initial = initial;
    for (String signature : signatures) {
      this.signatures.put(signature.substring(0, signature.indexOf('(')), signature);
    }
  }

  public static Optional<BuiltInModel> named(String name) {
    return Arrays.stream(values()).filter(model -> model.label().equals(name)).findFirst();
  }

  /** Returns the first model that has all of these operations. Reads alone imply a register. */
  public static Optional<BuiltInModel> implied(Collection<String> operations) {
    return Arrays.stream(values())
        .filter(model -> model.signatures.keySet().containsAll(operations))
        .findFirst();
  }

  public static List<String> labels() {
    return Arrays.stream(values()).map(BuiltInModel::label).toList();
  }

  /** Returns the name in scenario files and on the command line, such as {@code cas-register}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Returns how many arguments an operation takes, or throws {@link BadInputException} if it is
   * unknown.
   */
  public int arity(String operation) {
    String signature = signatures.get(operation);
    if (signature == null) {
      throw new BadInputException(
          "the model "
              + label()
              + " has no operation "
              + Call.show(operation)
              + Nearest.hint(operation, signatures.keySet()));
    }
    return signature.endsWith("()") ? 0 : signature.indexOf(',') >= 0 ? 2 : 1;
  }

  /**
   * Returns the calls after which a new object holds a value, or throws {@link BadInputException}.
   *
   * @param sample any call on that object, for its key
   */
  public List<Call> callsToHold(Object value, Call sample) {
    return switch (this) {
      case CAS_REGISTER -> List.of(new Call("write", Arrays.asList(value)));
      case KV -> List.of(new Call("put", Arrays.asList(part(sample), value)));
      case COUNTER -> {
        if (!(value instanceof Long)) {
          throw new BadInputException("a counter holds a whole number");
        }
        yield List.of(new Call("add", Arrays.asList(value)));
      }
      case QUEUE -> {
        if (!(value instanceof List<?> items)) {
          throw new BadInputException("a queue holds a list, such as [1, 2]");
        }
        yield items.stream()
            .map(item -> new Call("enqueue", Collections.singletonList(item)))
            .toList();
      }
      case MUTEX -> {
        if (!(value instanceof Boolean held)) {
          throw new BadInputException("a mutex is held (true) or free (false)");
        }
        yield held ? List.of(new Call("acquire", List.of())) : List.of();
      }
    };
  }

  @Override
  public Object initial() {
    return initial;
  }

  @Override
  public void require(Call call) {
    List<@Nullable Object> given = call.arguments();
    String fault = null;
    if (given.size() != arity(call.name())) {
      fault = "";
    } else if (this == COUNTER && !given.isEmpty() && !(given.get(0) instanceof Long)) {
      fault = " with a whole number";
    } else if (call.name().equals("append") && !(given.get(1) instanceof String)) {
      fault = " with a string to append";
    } else if (this == KV && given.get(0) == null) {
      fault = " with a key";
    } else if (call.name().equals("enqueue") && given.get(0) == null) {
      fault = " with a value";
    }
    if (fault != null) {
      throw new BadInputException(
          "the model "
              + label()
              + " takes "
              + signatures.get(call.name())
              + fault
              + ", not "
              + call);
    }
  }

  @Override
  public boolean onlyReads(Call call) {
    return call.name().equals("read") || call.name().equals("get");
  }

  private static List<Outcome> only(@Nullable Object result, Object next) {
    return List.of(new Outcome(result, next));
  }
}
