package dev.ninelives.harness.internal.base;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Map;

/** One JSON object on one line, in ASCII alone so that no locale can garble it. */
public final class JsonLine {
  private static final JsonFactory FACTORY = new JsonFactory();

  private JsonLine() {}

  /** Writes the fields of an object. */
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  public static String of(Fields fields) {
    StringWriter text = new StringWriter();
    write(text, fields);
    return text.toString();
  }

  /** Prints the line as it is made, for one that may be too long to hold. */
  public static void print(PrintWriter out, Fields fields) {
    write(out, fields);
    out.println();
  }

  private static void write(Writer text, Fields fields) {
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.setHighestNonEscapedChar(126);
      json.writeStartObject();
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a field that is an object of numbers or strings. */
  public static void writeMap(String name, Map<String, ?> map, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, ?> entry : map.entrySet()) {
      json.writeObjectField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }
}
