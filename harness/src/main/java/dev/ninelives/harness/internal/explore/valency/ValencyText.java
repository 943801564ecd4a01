package dev.ninelives.harness.internal.explore.valency;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.StateGraph;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Valency in words and as JSON. */
public final class ValencyText {
  private final Valency valency;

  /** The states that have a decision step, nearest the start first. */
  private final List<Integer> deciding;

  public ValencyText(Valency valency) {
    this.valency = valency;
    deciding =
        IntStream.range(0, valency.size())
            .filter(state -> !valency.decisionSteps(state).isEmpty())
            .boxed()
            .toList();
  }

  /** Returns the counts, and the decision steps of up to so many states. */
  public String overview(String name, String scope, int mostStates) {
    List<String> lines = new ArrayList<>();
    StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
    counts()
        .forEach((label, count) -> counts.add(String.format(Locale.ROOT, "%,d %s", count, label)));
    lines.add(name + "  " + Text.count(valency.size(), "state") + counts);
    lines.add("  covered: " + scope);
    List<StateGraph.Transition> steps =
        deciding.stream().flatMap(state -> valency.decisionSteps(state).stream()).toList();
    lines.add(
        "  "
            + Text.count(steps.size(), "decision step")
            + " from "
            + Text.count(deciding.size(), "state")
            + "; crashes among them: "
            + steps.stream().filter(step -> step.event() instanceof Entry.Crash).count());
    for (SearchResult.Counterexample found : valency.graph().findings().violations()) {
      lines.add("  some executions end early, by breaking " + found.violation().property().label());
    }
    deciding.stream().limit(mostStates).forEach(state -> describe(state, lines));
    if (deciding.size() > mostStates) {
      lines.add("");
      lines.add("  and " + Text.count(deciding.size() - mostStates, "more state"));
    }
    return join(lines);
  }

  /** Returns every state, with its label and its transitions. */
  public String allStates() {
    List<String> lines = new ArrayList<>();
    IntStream.range(0, valency.size()).forEach(state -> describe(state, lines));
    return join(lines);
  }

  /** Writes the counts and all decision steps, as fields of an object. */
  public void write(JsonGenerator json) throws IOException {
    json.writeNumberField("states", valency.size());
    JsonLine.writeMap("valency", counts(), json);
    json.writeArrayFieldStart("decisionSteps");
    for (int state : deciding) {
      for (StateGraph.Transition step : valency.decisionSteps(state)) {
        json.writeStartObject();
        json.writeNumberField("from", state);
        json.writeArrayFieldStart("schedule");
        for (String line : valency.schedule(state)) {
          json.writeString(line);
        }
        json.writeEndArray();
        json.writeStringField("step", valency.describe(step));
        json.writeBooleanField("crash", step.event() instanceof Entry.Crash);
        json.writeNumberField("value", valency.potency(step.target()).first());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private Map<String, Integer> counts() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    IntStream.range(0, valency.size())
        .forEach(state -> counts.merge(valency.label(state), 1, Integer::sum));
    return counts;
  }

  private void describe(int state, List<String> lines) {
    List<String> schedule = valency.schedule(state);
    lines.add("");
    lines.add(
        "  s"
            + state
            + "  "
            + valency.label(state)
            + (schedule.isEmpty() ? ", the start" : ", after: " + String.join("; ", schedule)));
    lines.add("    " + String.join("; ", valency.graph().states().get(state).lines()));
    for (StateGraph.Transition step : valency.transitions(state)) {
      int target = step.target();
      lines.add(
          (valency.isDecisionStep(state, step) ? "    * " : "      ")
              + valency.describe(step)
              + "  =>  "
              + (target == StateGraph.VIOLATION
                  ? "a violation"
                  : "s" + target + " " + valency.label(target))
              + (valency.isDecisionStep(state, step) ? " (decision step)" : ""));
    }
  }

  private static String join(List<String> lines) {
    return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
  }
}
