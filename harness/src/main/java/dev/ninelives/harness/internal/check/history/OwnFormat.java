package dev.ninelives.harness.internal.check.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.check.linearize.Span;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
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

/** Our history format: a header, and then one JSON object for each invocation, return and crash. */
public final class OwnFormat {
  private static final String NAME = "ninelives-history";
  private static final long VERSION = 1;
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .rootValueSeparator("")
          .build();

  private final Path file;
  private final JsonParser json;
  private int line;

  private OwnFormat(Path file, JsonParser json) {
    this.file = file;
    this.json = json;
  }

  /**
   * Returns the text of a history file, whose name should end in {@code .jsonl}.
   *
   * @param entries a trace; all but its invocations, returns and crashes are left out
   * @param model the name of the model
   * @param property the form of linearizability that {@code check} should use for it
   */
  public static String write(List<Entry> entries, String model, Property property) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      writeLine(
          json, "format", NAME, "version", VERSION, "model", model, "property", property.label());
      for (Entry entry : entries) {
        long process = entry.process();
        if (entry instanceof Entry.Invoked invoked) {
          writeLine(
              json,
              "process",
              process,
              "invoke",
              invoked.operation(),
              "arguments",
              invoked.arguments());
        } else if (entry instanceof Entry.Returned returned) {
          writeLine(json, "process", process, "returns", returned.result());
        } else if (entry instanceof Entry.Crash) {
          writeLine(json, "crash", process == Entry.ALL ? "all" : process);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void writeLine(JsonGenerator json, @Nullable Object... fields) throws IOException {
    json.writeStartObject();
    for (int i = 0; i < fields.length; i += 2) {
      json.writeFieldName(String.valueOf(fields[i]));
      writeValue(json, fields[i + 1]);
    }
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }

  static History read(Path file, String text, @Nullable String model) {
    try (JsonParser json = JSON.createParser(text)) {
      OwnFormat reader = new OwnFormat(file, json);
      try {
        return reader.history(model);
      } catch (JsonProcessingException e) {
        throw HistoryFiles.fault(
            file,
            json.currentLocation().getLineNr(),
            "not JSON: "
                + e.getOriginalMessage()
                    .replaceFirst("(?s) \\((start marker|for \\w+ starting).*", ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private History history(@Nullable String chosenModel) throws IOException {
    json.nextToken();
    Map<String, @Nullable Object> header = fields();
    if (!NAME.equals(header.get("format"))) {
      throw fault("a history in JSON starts with {\"format\": \"" + NAME + "\", \"version\": 1}");
    } else if (!Objects.equals(header.get("version"), VERSION)) {
      throw fault(
          "has version "
              + Call.show(header.get("version"))
              + ", and this release reads version "
              + VERSION);
    }
    allow(header, "format", "version", "model", "property");
    Property property = property(header.get("property"));
    List<Entry> entries = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    Set<Integer> open = new HashSet<>();
    while (json.nextToken() != null) {
      entries.add(entry(fields(), open));
      lines.add(line);
    }
    List<Span> spans = Span.of(entries);
    String model = chosenModel != null ? chosenModel : impliedModel(header.get("model"), spans);
    return new History(file, model, property, spans, lines);
  }

  /** A file never chooses a class: it is data, and a class is code. */
  private String impliedModel(@Nullable Object named, List<Span> spans) {
    if (spans.isEmpty()) {
      throw new BadInputException(file.toString(), "holds no operations");
    }
    Optional<BuiltInModel> builtIn =
        named == null
            ? BuiltInModel.implied(spans.stream().map(span -> span.call().name()).toList())
            : BuiltInModel.named(named.toString());
    String cause =
        named == null
            ? "its operations imply no one model: give --model"
            : "was recorded for the model "
                + Call.show(named)
                + ": give its .java file or class with --model";
    return builtIn.orElseThrow(() -> new BadInputException(file.toString(), cause)).label();
  }

  private Property property(@Nullable Object label) {
    if (label == null) {
      return Property.DURABLE_LINEARIZABILITY;
    }
    return Linearizability.formNamed(label.toString())
        .orElseThrow(
            () ->
                fault(
                    "property must be durable-linearizability or strict-linearizability, not "
                        + Call.show(label)));
  }

  private Entry entry(Map<String, @Nullable Object> fields, Set<Integer> open) {
    if (fields.containsKey("crash")) {
      allow(fields, "crash");
      Entry.Crash crash =
          new Entry.Crash("all".equals(fields.get("crash")) ? Entry.ALL : process(fields, "crash"));
      open.removeIf(crash::takes);
      return crash;
    }
    if (fields.containsKey("returns")) {
      allow(fields, "process", "returns");
      int process = process(fields, "process");
      if (!open.remove(process)) {
        throw fault("p" + process + " returns from an operation that it has not invoked");
      }
      return new Entry.Returned(process, fields.get("returns"));
    }
    allow(fields, "process", "invoke", "arguments", "returns", "crash");
    int process = process(fields, "process");
    if (!(fields.get("invoke") instanceof String operation)) {
      throw fault("expected \"invoke\" with the name of an operation, \"returns\" or \"crash\"");
    } else if (!(fields.getOrDefault("arguments", List.of()) instanceof List<?> arguments)) {
      throw fault("\"arguments\" must be a list");
    } else if (!open.add(process)) {
      throw fault("p" + process + " invokes again before it has returned or crashed");
    } else {
      return new Entry.Invoked(process, operation, new ArrayList<>(arguments));
    }
  }

  private int process(Map<String, @Nullable Object> fields, String key) {
    if (fields.get(key) instanceof Long number && number >= 0 && number <= Integer.MAX_VALUE) {
      return number.intValue();
    }
    throw fault(
        "\"" + key + "\" must be the number of a process, not " + Call.show(fields.get(key)));
  }

  private void allow(Map<String, @Nullable Object> fields, String... keys) {
    List<String> valid = List.of(keys);
    for (String key : fields.keySet()) {
      if (!valid.contains(key)) {
        throw fault("unexpected key " + Call.show(key) + Nearest.hint(key, valid));
      }
    }
  }

  private Map<String, @Nullable Object> fields() throws IOException {
    line = json.currentTokenLocation().getLineNr();
    if (!json.isExpectedStartObjectToken()) {
      throw fault("expected one JSON object on each line");
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
      json.nextToken();
      fields.put(key, value(0));
    }
    return fields;
  }

  private @Nullable Object value(int depth) throws IOException {
    if (depth > HistoryFiles.MAX_NESTING) {
      throw fault("values are nested more than " + HistoryFiles.MAX_NESTING + " deep");
    }
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT -> json.getLongValue();
      case VALUE_STRING -> json.getText();
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(depth + 1));
        }
        yield items;
      }
      default -> throw fault("values are whole numbers, booleans, strings, null, or lists of them");
    };
  }

  private BadInputException fault(String cause) {
    return HistoryFiles.fault(file, line, cause);
  }
}
