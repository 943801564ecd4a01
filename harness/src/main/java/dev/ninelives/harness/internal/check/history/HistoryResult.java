package dev.ninelives.harness.internal.check.history;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.check.linearize.Budget;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.check.linearize.Span;
import dev.ninelives.harness.internal.check.linearize.UnplacedOperation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What became of one history.
 *
 * @param history the history
 * @param property what it was checked for
 * @param assumptions what the user added to it
 * @param parts its operations, as they were split to be judged
 * @param unplaced the operation that cannot be placed, if the verdict is {@code fail}
 * @param reason why the verdict is {@code unknown}, if it is
 * @param seconds how long it took
 */
public record HistoryResult(
    History history,
    Property property,
    Assumptions assumptions,
    Collection<List<Span>> parts,
    @Nullable UnplacedOperation unplaced,
    @Nullable String reason,
    double seconds) {
  private static final int JSON_VERSION = 1;
  private static final int MOST_NEIGHBOURS = 8;
  private static final int COLUMN_WIDTH = 13;

  public static HistoryResult of(
      History history,
      Property property,
      Assumptions assumptions,
      Linearizability checker,
      Budget budget,
      Progress progress) {
    long begun = System.nanoTime();
    UnplacedOperation unplaced = null;
    String reason = null;
    Collection<List<Span>> parts = checker.parts(history.spans());
    try {
      unplaced =
          checker
              .unplaced(assumptions.applyTo(parts, history.model()), property, budget, progress)
              .orElse(null);
    } catch (InconclusiveException e) {
      reason = String.valueOf(e.getMessage());
    }
    double seconds = (System.nanoTime() - begun) / 1e9;
    return new HistoryResult(history, property, assumptions, parts, unplaced, reason, seconds);
  }

  public Verdict verdict() {
    if (unplaced != null) {
      return Verdict.FAIL;
    }
    return reason == null ? Verdict.PASS : Verdict.UNKNOWN;
  }

  /** Returns the report for a terminal. */
  public String text() {
    String head = verdict() + "  " + history.file() + "  ";
    if (unplaced == null) {
      String covered =
          property.label()
              + " as "
              + history.model()
              + ", "
              + Text.count(history.spans().size(), "operation")
              + (parts.size() > 1 ? " on " + Text.count(parts.size(), "key") : "");
      return Text.printable(head + (reason == null ? covered : reason)) + noteLines();
    }
    Span culprit = unplaced.span();
    List<String> lines = new ArrayList<>();
    String key = culprit.object() == null ? "" : "on the key " + Call.show(culprit.object()) + ", ";
    lines.add(Text.printable(head + property.label() + ": " + key + unplaced.message()));
    lines.add("");
    for (Span span : neighbours(culprit)) {
      String end = span.end() == Span.NEVER ? "" : Integer.toString(history.lineOf(span.end()));
      boolean marked = span.start() == culprit.start();
      String result = span.result() == null && !marked ? "" : " -> " + Call.show(span.result());
      lines.add(
          Text.printable(
              (marked ? "  > lines " : "    lines ")
                  + column(history.lineOf(span.start()) + "-" + end)
                  + column(span.process())
                  + span.call()
                  + (span.returned() ? result : ", interrupted")));
    }
    return String.join("\n", lines) + noteLines() + "\n";
  }

  private String noteLines() {
    StringBuilder text = new StringBuilder();
    for (String note : notes()) {
      text.append("\n  note: ").append(Text.printable(note));
    }
    return text.toString();
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    BuiltInModel model = BuiltInModel.named(history.model()).orElse(null);
    int returned = 0;
    int ignored = 0;
    for (Span span : history.spans()) {
      returned += span.returned() ? 1 : 0;
      ignored += model != null && assumptions.ignores(span, model) ? 1 : 0;
    }
    if (returned == 0) {
      notes.add("nothing returned, so there was nothing to check");
    }
    if (ignored > 0) {
      notes.add("ignored " + Text.count(ignored, "read") + " of nil");
    }
    if (unplaced != null && model != null && assumptions.initial() == null) {
      Object start = startThatFits(unplaced.span(), model);
      if (start != null) {
        notes.add(
            "nothing had been written yet; if the object starts as "
                + Call.show(start)
                + (start instanceof Long
                    ? ", give --initial " + start
                    : ", say so with --initial"));
      }
    }
    return notes;
  }

  /** Returns the value that an operation saw, if no change had returned before it began. */
  private @Nullable Object startThatFits(Span culprit, BuiltInModel model) {
    for (Span span : partOf(culprit)) {
      if (span.returned() && span.end() < culprit.start() && !model.onlyReads(span.call())) {
        return null;
      }
    }
    return switch (culprit.call().name()) {
      case "read", "get", "getAndAdd" -> culprit.result();
      case "cas" ->
          Objects.equals(culprit.result(), true) ? culprit.call().arguments().get(0) : null;
      default -> null;
    };
  }

  private List<Span> partOf(Span member) {
    for (List<Span> part : parts) {
      for (Span span : part) {
        if (span.start() == member.start()) {
          return part;
        }
      }
    }
    throw new IllegalArgumentException("no part has " + member);
  }

  /** Returns an operation among the last ones on its key that began before it ended. */
  private List<Span> neighbours(Span culprit) {
    List<Span> shown = new ArrayList<>(partOf(culprit));
    shown.removeIf(span -> span.start() >= culprit.end() || span.start() == culprit.start());
    shown.sort((one, other) -> Integer.compare(other.end(), one.end()));
    shown.subList(Math.min(shown.size(), MOST_NEIGHBOURS), shown.size()).clear();
    shown.add(culprit);
    shown.sort(Comparator.comparingInt(Span::start));
    return shown;
  }

  private static String column(String text) {
    return text + " ".repeat(Math.max(1, COLUMN_WIDTH - text.length()));
  }

  /** Returns the line that {@code --json} prints. */
  public String json() {
    return JsonLine.of(this::write);
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStringField("file", history.file().toString());
    json.writeStringField("verdict", verdict().label());
    json.writeBooleanField("asExpected", verdict() == Verdict.PASS);
    json.writeNumberField("seconds", Math.round(seconds * 100) / 100.0);
    if (reason != null) {
      json.writeStringField("reason", reason);
    }
    json.writeArrayFieldStart("violations");
    if (unplaced != null) {
      json.writeStartObject();
      json.writeStringField("property", property.label());
      json.writeStringField("message", unplaced.message());
      json.writeStringField("operation", unplaced.span().call().toString());
      json.writeNumberField("line", history.lineOf(unplaced.span().end()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("model", history.model());
    json.writeNumberField("operations", history.spans().size());
    json.writeNumberField("keys", parts.size());
    json.writeArrayFieldStart("notes");
    for (String note : notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
    json.writeNumberField("version", JSON_VERSION);
  }
}
