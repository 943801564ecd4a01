package dev.ninelives.harness.internal.check.history;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.Symbol;

/**
 * What the user knows of a history that its file does not say. It is for built-in models only.
 *
 * @param initial what each object holds at the start, or null for the model's own start
 * @param ignoreNilReads whether a read that returned null may have seen any state
 */
public record Assumptions(@Nullable Object initial, boolean ignoreNilReads) {
  public static final Assumptions NONE = new Assumptions(null, false);

  /** Reads the value of {@code --initial}: EDN or JSON, in which a bare word is a string. */
  public static @Nullable Object parseValue(String text) {
    if (text.isBlank()) {
      return text;
    }
    try {
      EdnText edn = new EdnText(Path.of(""), text, 1);
      Object value = withoutSymbols(edn.form().value());
      if (edn.peek() < 0) {
        return value;
      }
    } catch (BadInputException expected) {
      // Its message is about a line of a file.
    }
    throw new BadInputException(
        "--initial " + text, "write one value as in a history, such as 0, '\"a b\"' or '[1, 2]'");
  }

  private static @Nullable Object withoutSymbols(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Assumptions::withoutSymbols).toList();
    } else if (value instanceof Symbol word) {
      return word.getName().equals("null") ? null : word.toString();
    }
    return value;
  }

  /** Throws {@link BadInputException} if the history's model cannot start with the value. */
  public void requireFit(History history) {
    if (initial != null && !history.spans().isEmpty()) {
      BuiltInModel model = BuiltInModel.named(history.model()).orElseThrow();
      try {
        model.callsToHold(initial, history.spans().get(0).call()).forEach(model::require);
      } catch (BadInputException e) {
        throw new BadInputException(
            history.file() + ": --initial " + Call.show(initial), String.valueOf(e.getMessage()));
      }
    }
  }

  /**
   * Returns a history's parts as the search is to see them. Each starts with the operations that
   * give it the initial value, which end before the history's first moment.
   */
  Collection<List<Span>> applyTo(Collection<List<Span>> parts, String modelName) {
    if (initial == null && !ignoreNilReads) {
      return parts;
    }
    BuiltInModel model = BuiltInModel.named(modelName).orElseThrow();
    List<List<Span>> changed = new ArrayList<>();
    for (List<Span> part : parts) {
      List<Span> spans = new ArrayList<>();
      Span first = part.get(0);
      List<Call> calls = initial == null ? List.of() : model.callsToHold(initial, first.call());
      int moment = -2 * calls.size();
      for (Call call : calls) {
        spans.add(Span.invoked("", first.object(), call, moment).returning(moment + 1, null));
        moment += 2;
      }
      part.stream().filter(span -> !ignores(span, model)).forEach(spans::add);
      changed.add(spans);
    }
    return changed;
  }

  boolean ignores(Span span, BuiltInModel model) {
    return ignoreNilReads
        && span.returned()
        && span.result() == null
        && model.onlyReads(span.call());
  }
}
