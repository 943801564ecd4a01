package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.objects.internal.Declaration;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Notation;
import dev.ninelives.objects.internal.RegionFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ninelives inspect}. */
@Command(
    name = "inspect",
    description = "Shows the objects of a region file, or the files of a saved folder.")
final class InspectCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "PATH",
      description = "A region file, a saved folder, or a file in a saved folder.")
  private Path file = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "A file in the folder, whose bytes to show.")
  private @Nullable Path name;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  private record Row(String name, String type, String value) {}

  @Override
  public Integer call() {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    Path saved = savedFolderAbove(file);
    if (name != null && !Files.isDirectory(file)) {
      throw new BadInputException(
          file.toString(),
          Files.exists(file) ? "is not a folder, so it holds no '" + name + "'" : "no such folder");
    } else if (name != null) {
      new FolderInspection(file, out, json).printBytes(name.normalize().toString());
    } else if (Files.isDirectory(file)) {
      new FolderInspection(file, out, json).printNames();
    } else if (saved != null) {
      new FolderInspection(saved, out, json).printBytes(saved.relativize(file).toString());
    } else {
      printRegion(out);
    }
    out.flush();
    return ExitCode.AS_EXPECTED;
  }

  /** A shell completes the path of a file in a saved folder, so that will do for its name. */
  private static @Nullable Path savedFolderAbove(Path file) {
    Path folder = file.getParent();
    while (folder != null && !(Finding.isFolderName(folder) && Files.isDirectory(folder))) {
      folder = folder.getParent();
    }
    return file.toString().endsWith(".region") ? null : folder;
  }

  private void printRegion(PrintWriter out) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          file.toString(), Files.exists(file) ? "is not a region file" : "no such file");
    }
    Layout layout;
    List<long[]> states;
    try {
      RegionFile region = RegionFile.read(file);
      layout = region.layout();
      states = region.states(file, 0);
    } catch (IOException e) {
      throw new BadInputException(Text.cause(e));
    }
    List<Row> rows = new ArrayList<>();
    for (Declaration object : layout.objects()) {
      rows.add(
          new Row(
              object.name(),
              object.type().label(),
              Notation.state(object, states.get(rows.size()))));
    }
    if (json) {
      out.println(JsonLine.of(generator -> write(layout, rows, generator)));
    } else {
      print(layout, rows, out);
    }
  }

  private void print(Layout layout, List<Row> rows, PrintWriter out) {
    out.println(
        Text.printable(
            file
                + ": "
                + Text.count(rows.size(), "object")
                + " for "
                + Text.count(layout.processes(), "process")));
    int nameWidth = rows.stream().mapToInt(row -> row.name().length()).max().orElse(0) + 1;
    int typeWidth = rows.stream().mapToInt(row -> row.type().length()).max().orElse(0) + 1;
    for (Row row : rows) {
      out.println(
          Text.printable(
              String.format(
                  "  %-" + nameWidth + "s %-" + typeWidth + "s %s",
                  row.name(),
                  row.type(),
                  row.value())));
    }
  }

  private void write(Layout layout, List<Row> rows, JsonGenerator json) throws IOException {
    json.writeStringField("file", file.toString());
    json.writeNumberField("processes", layout.processes());
    json.writeArrayFieldStart("objects");
    for (Row row : rows) {
      json.writeStartObject();
      json.writeStringField("name", row.name());
      json.writeStringField("type", row.type());
      json.writeStringField("value", row.value());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
