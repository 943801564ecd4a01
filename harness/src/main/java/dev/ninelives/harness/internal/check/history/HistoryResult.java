package dev.ninelives.harness.internal.check.history;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.check.linearize.Budget;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.check.linearize.Span;
import dev.ninelives.harness.internal.check.linearize.UnplacedOperation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of one history.
 *
 * @param history the history
 * @param property what it was checked for
 * @param parts its operations, as they were split to be judged
 * @param unplaced the operation that cannot be placed, if the verdict is {@code fail}
 * @param reason why the verdict is {@code unknown}, if it is
 * @param seconds how long it took
 */
public record HistoryResult(
    History history,
    Property property,
    Collection<List<Span>> parts,
    @Nullable UnplacedOperation unplaced,
    @Nullable String reason,
    double seconds) {
  private static final int JSON_VERSION = 1;
  private static final int MOST_NEIGHBOURS = 8;

  public static HistoryResult of(
      History history,
      Property property,
      Linearizability checker,
      Budget budget,
      Progress progress) {
    long begun = System.nanoTime();
    UnplacedOperation unplaced = null;
    String reason = null;
    try {
      unplaced = checker.unplaced(history.spans(), property, budget, progress).orElse(null);
    } catch (InconclusiveException e) {
      reason = String.valueOf(e.getMessage());
    }
    double seconds = (System.nanoTime() - begun) / 1e9;
    return new HistoryResult(
        history, property, checker.parts(history.spans()), unplaced, reason, seconds);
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
      return Text.printable(head + (reason == null ? covered : reason));
    }
    Span culprit = unplaced.span();
    List<String> lines = new ArrayList<>();
    String key = culprit.object() == null ? "" : "on the key " + Call.show(culprit.object()) + ", ";
    lines.add(head + property.label() + ": " + key + unplaced.message());
    lines.add("");
    for (Span span : neighbours(culprit)) {
      String end = span.end() == Span.NEVER ? "" : Integer.toString(history.lineOf(span.end()));
      String result =
          span.result() == null && !span.equals(culprit) ? "" : " -> " + Call.show(span.result());
      lines.add(
          String.format(
              "  %s lines %-12s %-12s %s%s",
              span.equals(culprit) ? ">" : " ",
              history.lineOf(span.start()) + "-" + end,
              span.process(),
              span.call(),
              span.returned() ? result : ", interrupted"));
    }
    lines.add("");
    return lines.stream().map(Text::printable).collect(Collectors.joining("\n"));
  }

  /** Returns an operation among the last ones on its key that began before it ended. */
  private List<Span> neighbours(Span culprit) {
    Stream<Span> others =
        parts.stream()
            .filter(part -> part.contains(culprit))
            .flatMap(List::stream)
            .filter(span -> span.start() < culprit.end() && !span.equals(culprit))
            .sorted(Comparator.comparingInt(Span::end).reversed())
            .limit(MOST_NEIGHBOURS);
    return Stream.concat(others, Stream.of(culprit))
        .sorted(Comparator.comparingInt(Span::start))
        .toList();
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
    json.writeNumberField("version", JSON_VERSION);
  }
}
