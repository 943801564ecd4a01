package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.FolderText;
import dev.ninelives.harness.internal.storage.FileImage;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RealFolders;
import dev.ninelives.objects.internal.Nearest;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What {@code inspect} prints of a saved folder: its names, or the bytes of one file. */
final class FolderInspection {
  private final Path folder;
  private final PrintWriter out;
  private final boolean asJson;
  private final SortedMap<String, FileImage> files = new TreeMap<>();

  FolderInspection(Path folder, PrintWriter out, boolean asJson) {
    this.folder = folder;
    this.out = out;
    this.asJson = asJson;
    try {
      FolderImage image = RealFolders.read(folder);
      image.names().forEach((name, number) -> files.put(name, requireNonNull(image.file(number))));
    } catch (IOException e) {
      throw new BadInputException(Text.cause(e));
    } catch (InconclusiveException e) {
      throw new BadInputException(folder.toString(), "cannot be a saved folder: " + e.getMessage());
    }
  }

  void printNames() {
    if (asJson) {
      JsonLine.print(out, this::writeNames);
      return;
    }
    out.println(Text.printable(folder + ": " + Text.count(files.size(), "name")));
    int width =
        files.keySet().stream().mapToInt(name -> Text.printable(name).length()).max().orElse(1);
    files.forEach(
        (name, file) ->
            out.println(
                String.format(
                    "  %-" + width + "s  %s",
                    Text.printable(name),
                    Text.printable(FolderText.describe(file)))));
  }

  void printBytes(String name) {
    FileImage file = files.get(name);
    if (file == null) {
      throw new BadInputException(
          folder.toString(), "has no file '" + name + "'" + Nearest.hint(name, files.keySet()));
    } else if (file.type() != FileImage.Type.FILE) {
      throw new BadInputException(
          folder.resolve(name).toString(), "is a " + FolderText.describe(file) + ", not a file");
    } else if (asJson) {
      JsonLine.print(out, json -> writeBytes(name, file, json));
      return;
    }
    out.println(Text.printable(folder.resolve(name) + ": " + FolderText.describe(file)));
    int width = 2 + Long.toString(file.length()).length();
    // A reader such as head may have gone.
    FolderText.rows(file)
        .takeWhile(row -> !out.checkError())
        .forEach(row -> out.println(row.line(width)));
  }

  private void writeNames(JsonGenerator json) throws IOException {
    json.writeStringField("folder", folder.toString());
    json.writeArrayFieldStart("files");
    for (Map.Entry<String, FileImage> name : files.entrySet()) {
      FileImage file = name.getValue();
      json.writeStartObject();
      json.writeStringField("name", name.getKey());
      json.writeStringField("type", file.type().name().toLowerCase(Locale.ROOT));
      if (file.type() == FileImage.Type.FILE) {
        json.writeNumberField("length", file.length());
      } else if (file.type() == FileImage.Type.SYMLINK) {
        json.writeStringField("target", file.linkTarget());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeBytes(String name, FileImage file, JsonGenerator json) throws IOException {
    json.writeStringField("folder", folder.toString());
    json.writeStringField("name", name);
    json.writeNumberField("length", file.length());
    json.writeArrayFieldStart("rows");
    for (Iterator<FolderText.Row> rows = FolderText.rows(file).iterator(); rows.hasNext(); ) {
      FolderText.Row row = rows.next();
      byte[] bytes = row.bytes();
      json.writeStartObject();
      json.writeNumberField("offset", row.offset());
      if (bytes == null) {
        json.writeNumberField("zeroes", row.length());
      } else {
        json.writeStringField("hex", HexFormat.of().formatHex(bytes));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
