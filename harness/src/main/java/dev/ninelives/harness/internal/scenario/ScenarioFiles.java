package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.base.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** From the paths on a command line to scenarios. */
public final class ScenarioFiles {
  /** A file of this name marks the folder of one scenario's results. */
  public static final String OUTPUT_MARK = ".ninelives-out";

  private static final Pattern TITLE = Pattern.compile("[\\p{L}\\p{N}=*][^:{\\[]*");

  private ScenarioFiles() {}

  /** A key and the value that replaces the file's. */
  public record Setting(String path, Value value) {
    /** Reads {@code KEY=VALUE}, where the value is YAML. */
    public static Setting parse(String flag, String assignment) {
      Value.Place place = new Value.Place(flag + " " + assignment, Path.of(""));
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw place.error("write KEY=VALUE, such as crashes.budget=3");
      }
      return new Setting(parts[0].strip(), YamlValues.parse(parts[1], place));
    }
  }

  /** Returns a file itself, or the scenario files under a folder in the order of their paths. */
  public static List<Path> find(Path path) {
    if (!Files.exists(path)) {
      throw new BadInputException(
          path.toString(), "no such file or folder" + ClassPathEntries.neighbour(path));
    }
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> files = new ArrayList<>();
    try {
      search(path, files, new HashSet<>(), false);
      if (files.isEmpty()) {
        search(path, files, new HashSet<>(), true);
      }
    } catch (IOException e) {
      throw new BadInputException(path.toString(), "cannot be listed: " + Text.cause(e));
    }
    if (files.isEmpty()) {
      throw new BadInputException(path.toString(), "holds no scenario file (.yaml, .yml or .json)");
    }
    return files;
  }

  private static void search(Path folder, List<Path> files, Set<Path> seen, boolean replays)
      throws IOException {
    if (!seen.add(folder.toRealPath())) {
      return;
    }
    List<Path> children;
    try (Stream<Path> listing = Files.list(folder)) {
      children = listing.sorted().toList();
    }
    boolean results = Files.exists(folder.resolve(OUTPUT_MARK));
    for (Path child : children) {
      String name = String.valueOf(child.getFileName()).toLowerCase(Locale.ROOT);
      if (name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(child)) {
        // Saved replays are run only where they are all that was asked for.
        if (replays || !Files.exists(child.resolve(OUTPUT_MARK))) {
          search(child, files, seen, replays);
        }
      } else if (name.matches(results ? ".*\\.yaml" : ".*\\.(ya?ml|json)")) {
        files.add(child);
      }
    }
  }

  public static List<Scenario> read(Path file, List<Setting> settings) {
    if (file.toString().endsWith(".java")) {
      throw new BadInputException(
          file.toString(),
          "is code, not a scenario; name it in a .yaml file, as 'protocol: "
              + file.getFileName()
              + "'");
    }
    Path folder = file.getParent() == null ? Path.of("") : file.getParent();
    String text = withoutTitle(TextFiles.read(file, YamlValues.MAX_FILE_BYTES));
    // JSON may be indented with tabs, which YAML forbids.
    text = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    Value root = YamlValues.parse(text, line -> new Value.Place(file + ":" + line, folder));
    if (root == null) {
      throw new BadInputException(
          file + ":1", "is empty; a scenario needs at least 'protocol: NAME'");
    }
    if (!(root instanceof Value.Mapping mapping)) {
      throw root.place().error("a scenario is a mapping of keys, such as 'protocol: NAME'");
    }
    Value.Mapping changed = mapping;
    for (Setting setting : settings) {
      changed = changed.with(setting.path(), setting.value());
    }
    return ScenarioReader.read(file, changed);
  }

  /**
   * Blanks lines of prose above the first key, and the spaces at the end of every line. A line that
   * starts like a key has lost its colon, and is left to be refused.
   */
  private static String withoutTitle(String text) {
    String[] lines = text.split("\n", -1);
    // A no-break space and a Markdown fence come with text that was pasted from a page.
    Arrays.setAll(
        lines,
        i ->
            lines[i].matches("```\\w*\\s*") ? "" : lines[i].replace('\u00A0', ' ').stripTrailing());
    for (int i = 0; i < lines.length - 1; i++) {
      String line = lines[i].strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("//")) {
        lines[i] = "";
        continue;
      }
      String first = Value.normal(line.split("[\\s=.]", 2)[0]);
      if (!TITLE.matcher(line).matches()
          || ScenarioReader.KEYS.contains(first)
          || !text.contains(":")) {
        break;
      }
      lines[i] = "";
    }
    return String.join("\n", lines);
  }
}
