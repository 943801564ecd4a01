package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.objects.internal.Nearest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Paths that a scenario or a flag gives: each must exist. */
public final class ClassPathEntries {
  private ClassPathEntries() {}

  /** Returns the absolute paths of a class path. {@code folder/*} stands for the folder's jars. */
  public static List<String> resolve(String classPath, Value.Place place) {
    List<String> entries = new ArrayList<>();
    for (String entry : classPath.split(File.pathSeparator, -1)) {
      if (entry.endsWith("/*")) {
        Path folder = existing(entry.substring(0, entry.length() - 1), place).toAbsolutePath();
        try (Stream<Path> files = Files.list(folder)) {
          files.map(Path::toString).filter(f -> f.endsWith(".jar")).sorted().forEach(entries::add);
        } catch (IOException e) {
          throw place.error("cannot list " + folder + ": " + Text.cause(e));
        }
      } else if (!entry.isBlank()) {
        entries.add(existing(entry, place).toAbsolutePath().toString());
      }
    }
    return entries;
  }

  static Path existing(String name, Value.Place place) {
    Path path;
    try {
      path = place.folder().resolve(name);
    } catch (InvalidPathException e) {
      throw place.error("'" + name + "' is no path: " + e.getReason());
    }
    if (Files.exists(path)) {
      return path;
    }
    Path windows = place.folder().resolve(name.replace('\\', '/'));
    if (Files.exists(windows)) {
      return windows;
    }
    throw place.error("no such file: " + path + neighbour(path));
  }

  /** Returns a hint at a file of the same kind beside a missing one, or nothing. */
  static String neighbour(Path missing) {
    String name = String.valueOf(missing.getFileName());
    String ending = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
    Path folder = missing.toAbsolutePath().getParent();
    String[] names = folder == null ? null : folder.toFile().list((in, n) -> n.endsWith(ending));
    if (names == null || names.length == 0 || names.length > 1_000) {
      return "";
    }
    return Nearest.hintIfClose(name, Arrays.stream(names).sorted().toList());
  }
}
