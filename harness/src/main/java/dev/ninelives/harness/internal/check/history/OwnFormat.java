package dev.ninelives.harness.internal.check.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.check.linearize.Span;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Our history format: a header, and then one JSON object for each invocation, return and crash. */
public final class OwnFormat {
  private static final String NAME = "ninelives-history";
  private static final long VERSION = 1;
  private static final List<String> HEADER_KEYS = List.of("format", "version", "model", "property");
  private static final List<String> ENTRY_KEYS =
      List.of("process", "invoke", "arguments", "returns", "crash");
  private static final JsonFactory JSON = new JsonFactoryBuilder().rootValueSeparator("").build();

  private final Path file;
  private final JsonLines json;

  private OwnFormat(Path file, String text) {
    this.file = file;
    json = new JsonLines(file, text);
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
    return new OwnFormat(file, text).history(model);
  }

  private History history(@Nullable String chosenModel) {
    Map<String, @Nullable Object> header = json.next(HEADER_KEYS);
    if (header == null || !NAME.equals(header.get("format"))) {
      throw fault("a history in JSON starts with {\"format\": \"" + NAME + "\", \"version\": 1}");
    }
    Object version = required(header, "version");
    if (!String.valueOf(version).strip().equals(Long.toString(VERSION))) {
      throw fault(
          "has version " + Call.show(version) + ", and this release reads version " + VERSION);
    }
    Property property = property(header.get("property"));
    List<Entry> entries = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    Set<Integer> open = new HashSet<>();
    for (var fields = json.next(ENTRY_KEYS); fields != null; fields = json.next(ENTRY_KEYS)) {
      entries.add(entry(fields, open));
      lines.add(json.line());
    }
    List<Span> spans = Span.of(entries);
    String model = chosenModel != null ? chosenModel : impliedModel(header.get("model"), spans);
    return new History(file, model, property, spans, lines::get);
  }

  /** A file never chooses a class: it is data, and a class is code. */
  private String impliedModel(@Nullable Object named, List<Span> spans) {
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
                    "\"property\" must be durable-linearizability or strict-linearizability, not "
                        + Call.show(label)));
  }

  private Entry entry(Map<String, @Nullable Object> fields, Set<Integer> open) {
    if (fields.containsKey("crash")) {
      refuseBeside(fields, "crash", "process", "invoke", "arguments", "returns");
      Entry.Crash crash =
          new Entry.Crash("all".equals(fields.get("crash")) ? Entry.ALL : process(fields, "crash"));
      open.removeIf(crash::takes);
      return crash;
    }
    if (fields.containsKey("returns")) {
      refuseBeside(fields, "returns", "invoke", "arguments");
      int process = process(fields, "process");
      if (!open.remove(process)) {
        throw fault("p" + process + " returns from an operation that it has not invoked");
      }
      return new Entry.Returned(process, fields.get("returns"));
    }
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
    if (required(fields, key) instanceof Long number
        && number >= 0
        && number <= Integer.MAX_VALUE) {
      return number.intValue();
    }
    throw fault(
        "\"" + key + "\" must be the number of a process, not " + Call.show(fields.get(key)));
  }

  private @Nullable Object required(Map<String, @Nullable Object> fields, String key) {
    if (!fields.containsKey(key)) {
      throw fault("this line has no " + Call.show(key));
    }
    return fields.get(key);
  }

  private void refuseBeside(Map<String, @Nullable Object> fields, String key, String... others) {
    for (String other : others) {
      if (fields.containsKey(other)) {
        throw fault("a line with " + Call.show(key) + " cannot have " + Call.show(other) + " too");
      }
    }
  }

  private BadInputException fault(String cause) {
    return json.fault(cause);
  }
}
