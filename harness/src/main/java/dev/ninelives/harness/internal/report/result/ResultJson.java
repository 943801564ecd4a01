package dev.ninelives.harness.internal.report.result;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.scenario.Expectation;
import java.io.IOException;
import java.util.List;

/** A result as one line of JSON: what {@code --json} prints and {@code result.json} holds. */
public final class ResultJson {
  /** Fields may be added within a version, but none is removed or changes its meaning. */
  public static final int VERSION = 1;

  private ResultJson() {}

  public static String line(Result result) {
    return JsonLine.of(json -> write(result, json));
  }

  private static void write(Result result, JsonGenerator json) throws IOException {
    writeVerdict(result, json);
    json.writeArrayFieldStart("violations");
    for (Finding finding : result.violations()) {
      write(finding, result.crashPointsWith(finding), json);
    }
    json.writeEndArray();
    writeFigures(result, json);
    json.writeArrayFieldStart("notes");
    for (String note : result.notes()) {
      json.writeString(note);
    }
    json.writeEndArray();
    json.writeNumberField("version", VERSION);
  }

  private static void writeVerdict(Result result, JsonGenerator json) throws IOException {
    json.writeStringField("file", result.about().file());
    json.writeStringField("name", result.about().name());
    if (!result.about().combination().isEmpty()) {
      JsonLine.writeMap("combination", result.about().combination(), json);
    }
    if (result.about().image() != null) {
      json.writeStringField("backend", "container");
      json.writeStringField("image", result.about().image());
    }
    json.writeStringField("verdict", result.verdict().label());
    json.writeStringField("expect", result.about().expectation().label());
    json.writeBooleanField("asExpected", result.standing() == Expectation.Standing.MET);
    json.writeNumberField("seconds", Math.round(result.seconds() * 100) / 100.0);
    json.writeStringField("covered", result.covered());
    if (result.reason() != null) {
      json.writeStringField("reason", result.reason());
    } else if (result.isEmptyShard()) {
      json.writeStringField("reason", Result.EMPTY_SHARD);
    }
  }

  private static void write(Finding finding, long crashPoints, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("property", finding.violation().property().label());
    json.writeStringField("message", finding.violation().message());
    json.writeNumberField("events", finding.trace().events());
    if (finding.replay() != null) {
      json.writeStringField("replay", finding.replay().toString());
    }
    json.writeBooleanField("confirmed", finding.confirmed());
    if (!finding.violation().cause().isEmpty()) {
      json.writeStringField("cause", finding.violation().cause());
    }
    if (crashPoints >= 0) {
      json.writeNumberField("crashPoints", crashPoints);
    }
    LastStep last = LastStep.in(finding.trace());
    if (last != null) {
      json.writeFieldName("lastStep");
      json.writeStartObject();
      writeStep(last.event(), last.text(), last.site(), json);
      json.writeEndObject();
    }
    if (!finding.stackTrace().isEmpty()) {
      json.writeStringField("stackTrace", finding.stackTrace());
    }
    if (finding.region() != null) {
      json.writeStringField(
          finding.keepsFolder() ? "folder" : "region", finding.region().toString());
    }
    List<LostWrite> lost = LostWrite.in(finding.trace());
    if (!lost.isEmpty()) {
      json.writeArrayFieldStart("lostWrites");
      for (LostWrite write : lost) {
        json.writeStartObject();
        writeStep(write.event(), write.text(), write.site(), json);
        if (!write.part().isEmpty()) {
          json.writeStringField("part", write.part());
        }
        if (!write.acknowledgement().isEmpty()) {
          json.writeStringField("acknowledgement", write.acknowledgement());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void writeStep(int event, String text, String site, JsonGenerator json)
      throws IOException {
    json.writeNumberField("event", event);
    json.writeStringField("step", text);
    json.writeStringField("site", site);
  }

  private static void writeFigures(Result result, JsonGenerator json) throws IOException {
    Counts counts = result.counts();
    if (counts != null) {
      json.writeStringField("strategy", counts.strategy());
      json.writeNumberField("seed", counts.seed());
      json.writeNumberField("trials", counts.trials());
      json.writeNumberField("crashes", counts.crashes());
      json.writeNumberField("kills", counts.kills());
      json.writeNumberField("trialsWithFullBudget", counts.fullBudget());
      if (counts.ofFiles()) {
        json.writeNumberField("crashPoints", counts.crashPoints());
      }
      if (counts.crashesInside() >= 0) {
        json.writeNumberField("crashesInside", counts.crashesInside());
      }
      JsonLine.writeMap("outcomes", counts.outcomes(), json);
    }
    Result.Search search = result.search();
    if (search != null) {
      json.writeNumberField("states", search.states());
      json.writeNumberField("depth", search.depth());
      if (search.mostSteps().isPresent()) {
        json.writeNumberField("mostSteps", search.mostSteps().getAsInt());
      }
    }
    if (result.layout() != null) {
      ObjectCounts objects = ObjectCounts.of(result.layout());
      JsonLine.writeMap("objects", objects.outer(), json);
      if (!objects.inner().isEmpty()) {
        JsonLine.writeMap("innerObjects", objects.inner(), json);
      }
    }
  }
}
