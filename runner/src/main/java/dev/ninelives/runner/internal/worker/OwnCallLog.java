package dev.ninelives.runner.internal.worker;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Logs the calls on files and clocks that code on a {@code Memory} makes for itself, which are no
 * steps. The harness puts a call of this class before each. All JVMs of a scenario append to one
 * file, so a line outlives a kill. It has the {@link Use}, the source line and the file or the
 * call, with tabs between them.
 */
public final class OwnCallLog {
  private static final int MOST_LINES_OF_A_USE = 2_000;
  private static final Map<String, Set<String>> LOGGED = new ConcurrentHashMap<>();

  /** What a call does. */
  public enum Use {
    CLOCK,
    READ,
    /** It asks for a file's size or existence. */
    LOOK,
    WRITE,
    APPEND,
    /** It opens a file to read and write. */
    UPDATE,
    /** It reads or maps a file that is open, and so has no name. */
    READ_OPEN
  }

  private OwnCallLog() {}

  /** Logs a call that names no file. {@code line} is all of its line. */
  public static void call(String log, String line) {
    append(log, line, line);
  }

  /**
   * Logs a call on a file.
   *
   * @param mode the argument that says how the file is opened, or null
   * @param usual the name of the use, unless {@code mode} says another
   */
  public static void file(
      @Nullable Object file, @Nullable Object mode, String usual, String site, String log) {
    String path =
        file instanceof Path || file instanceof File || file instanceof String
            ? new File(file.toString()).getAbsolutePath().replace('\n', ' ')
            : "";
    if (!path.isEmpty() && !path.matches("/(proc|sys|dev(?!/shm))/.*")) {
      String use = useOf(mode, Use.valueOf(usual)).name();
      append(log, use, use + "\t" + site + "\t" + path);
    }
  }

  private static Use useOf(@Nullable Object mode, Use usual) {
    Collection<?> options =
        mode instanceof Object[] array
            ? Arrays.asList(array)
            : mode instanceof Collection<?> set ? set : List.of();
    if (mode instanceof Boolean appends ? appends : options.contains(StandardOpenOption.APPEND)) {
      return Use.APPEND;
    } else if (usual == Use.READ && options.contains(StandardOpenOption.WRITE)) {
      return options.contains(StandardOpenOption.READ) ? Use.UPDATE : Use.WRITE;
    }
    return usual == Use.UPDATE && "r".equals(mode) ? Use.READ : usual;
  }

  private static void append(String log, String group, String line) {
    Set<String> lines = LOGGED.computeIfAbsent(log + group, key -> ConcurrentHashMap.newKeySet());
    if (!lines.contains(line) && lines.size() < MOST_LINES_OF_A_USE && lines.add(line)) {
      try (FileOutputStream out = new FileOutputStream(log, true)) {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
      } catch (IOException e) {
        // The user's code must not be blamed, and the scenario must not pass.
        System.err.println("the worker cannot write " + log + ": " + e);
        Runtime.getRuntime().halt(WorkerMain.FAULT_STATUS);
      }
    }
  }
}
