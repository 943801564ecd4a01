package dev.ninelives.harness.internal.base;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * JSON as maps, lists, longs, doubles, booleans and strings, with access that fails on the wrong
 * kind.
 */
public record JsonTree(@Nullable Object value) {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** The JSON is not of the form that its reader expects. */
  public static final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Malformed(String cause) {
      super(cause);
    }
  }

  public static JsonTree parse(byte[] bytes) {
    try (JsonParser parser = FACTORY.createParser(bytes)) {
      parser.nextToken();
      return new JsonTree(read(parser));
    } catch (IOException e) {
      throw new Malformed("it is cut short, or is no JSON");
    }
  }

  /** Writes a value of the kinds that {@link #parse} gives. */
  public static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }

  /** Returns a map of these keys and values, in their order. */
  public static Map<String, @Nullable Object> fields(@Nullable Object... keysAndValues) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return map;
  }

  public boolean isNull() {
    return value == null;
  }

  public JsonTree get(String key) {
    return new JsonTree(as(Map.class).get(key));
  }

  public JsonTree get(int index) {
    List<?> items = as(List.class);
    return new JsonTree(index < items.size() ? items.get(index) : null);
  }

  public String text() {
    return as(String.class);
  }

  public long number() {
    return as(Long.class);
  }

  public int integer() {
    return (int) number();
  }

  public boolean flag() {
    return as(Boolean.class);
  }

  /** Returns the constant whose name this is. */
  public <E extends Enum<E>> E constant(Class<E> type) {
    try {
      return Enum.valueOf(type, text());
    } catch (IllegalArgumentException e) {
      throw new Malformed("it names an unknown " + type.getSimpleName() + ", " + value);
    }
  }

  public <T> List<T> list(Function<JsonTree, T> item) {
    List<?> items = as(List.class);
    return items.stream().map(JsonTree::new).map(item).toList();
  }

  public <T> Map<String, T> map(Function<JsonTree, T> item) {
    Map<String, T> map = new LinkedHashMap<>();
    Map<?, ?> fields = as(Map.class);
    fields.forEach((key, field) -> map.put(String.valueOf(key), item.apply(new JsonTree(field))));
    return map;
  }

  private <T> T as(Class<T> type) {
    if (value == null || !type.isInstance(value)) {
      throw new Malformed("a field is missing, or is no " + type.getSimpleName());
    }
    return type.cast(value);
  }

  private static @Nullable Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        map.put(key, read(parser));
      }
      return map;
    } else if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    } else if (token == null) {
      throw new EOFException();
    } else if (token.isNumeric()) {
      return token == JsonToken.VALUE_NUMBER_INT
          ? (Object) parser.getLongValue()
          : (Object) parser.getDoubleValue();
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token == JsonToken.VALUE_NULL ? null : parser.getText();
  }
}
