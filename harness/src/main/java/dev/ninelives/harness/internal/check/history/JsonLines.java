package dev.ninelives.harness.internal.check.history;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.check.linearize.Call;
import dev.ninelives.objects.internal.Nearest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a series of JSON objects with comments between them, and words its own errors. */
final class JsonLines {
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .build();

  private final Path file;
  private final JsonParser json;

  /**
   * Each extra key that was found to be no misspelling, with the keys that were absent beside it.
   */
  private final Set<List<Object>> harmless = new HashSet<>();

  private int line;

  /** The key whose value is being read. */
  private @Nullable String key;

  JsonLines(Path file, String text) {
    this.file = file;
    try {
      json = JSON.createParser(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Returns the fields of the next object that have these keys, or null at the end. Other fields
   * may hold anything.
   */
  @Nullable Map<String, @Nullable Object> next(List<String> keys) {
    line = 0;
    try {
      return json.nextToken() == null ? null : fields(keys);
    } catch (JsonProcessingException e) {
      line = line == 0 ? json.currentLocation().getLineNr() : line;
      String place = key == null ? "" : ", at or after " + Call.show(key);
      throw fault(
          e instanceof StreamConstraintsException
              ? "a value is too long or too deep" + place
              : "not JSON near column " + json.currentLocation().getColumnNr() + place);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      key = null;
    }
  }

  /** Returns the line on which the last object starts. */
  int line() {
    return line;
  }

  BadInputException fault(String cause) {
    return HistoryFiles.fault(file, line, cause);
  }

  private Map<String, @Nullable Object> fields(List<String> keys) throws IOException {
    line = json.currentTokenLocation().getLineNr();
    if (!json.isExpectedStartObjectToken()) {
      throw fault("expected one JSON object on each line");
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    List<String> others = new ArrayList<>();
    while (nextKey()) {
      String name = json.currentName();
      key = name;
      json.nextToken();
      if (!keys.contains(name)) {
        others.add(name);
        json.skipChildren();
      } else if (fields.containsKey(name)) {
        throw fault("this line has " + Call.show(name) + " twice");
      } else {
        fields.put(name, value(0));
      }
    }
    for (String other : others) {
      refuseIfMisspelt(other, keys, fields);
    }
    return fields;
  }

  /** The parser reads a key and the start of its value at once, and may fail in between. */
  private boolean nextKey() throws IOException {
    try {
      return json.nextToken() == JsonToken.FIELD_NAME;
    } catch (JsonProcessingException e) {
      key = json.currentName();
      throw e;
    }
  }

  /** To ignore {@code "propery"} would be to check less than was asked. */
  private void refuseIfMisspelt(String other, List<String> keys, Map<String, ?> fields) {
    List<String> absent = new ArrayList<>(keys);
    absent.removeAll(fields.keySet());
    String hint = harmless.add(List.of(other, absent)) ? Nearest.hintIfClose(other, absent) : "";
    if (!hint.isEmpty()) {
      throw fault("unexpected key " + Call.show(other) + hint);
    }
  }

  private @Nullable Object value(int depth) throws IOException {
    if (depth > HistoryFiles.MAX_NESTING) {
      throw badValue("is nested more than " + HistoryFiles.MAX_NESTING + " deep");
    }
    return switch (json.currentToken()) {
      case VALUE_NULL -> null;
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_INT -> {
        if (json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
          throw badValue("holds a number of more than 64 bits; write it as a string");
        }
        yield json.getLongValue();
      }
      case VALUE_STRING -> json.getText();
      case START_ARRAY -> {
        List<@Nullable Object> items = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(depth + 1));
        }
        yield items;
      }
      default -> throw badValue("may hold whole numbers, booleans, strings, null and lists only");
    };
  }

  private BadInputException badValue(String cause) {
    return fault(Call.show(key) + " " + cause);
  }
}
