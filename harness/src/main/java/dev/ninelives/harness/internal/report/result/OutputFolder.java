package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The folder of {@code --out}. Each scenario gets a {@link ScenarioOutput} in it: a folder that
 * ninelives made and marked. Nothing is ever deleted, and nothing outside those is overwritten.
 */
public final class OutputFolder {
  private static final int MAX_NAME_LENGTH = 80;

  /**
   * A second channel to a locked file would drop the lock, so the folders that this JVM holds are
   * not tried.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, List<Path>> reserved = new HashMap<>();

  /** Makes the folder if need be, and refuses one that cannot be written. */
  public OutputFolder(Path root) {
    this(root, "--out " + root);
  }

  /** As above. An error names {@code place}. */
  public OutputFolder(Path root, String place) {
    this.root = root;
    try {
      Files.createDirectories(root);
      Files.delete(Files.createTempFile(root, ".probe", ""));
    } catch (IOException e) {
      throw new BadInputException(place, "cannot be written: " + Text.cause(e));
    }
  }

  public Path root() {
    return root;
  }

  /**
   * Returns an output folder named after a scenario. The name gets a number if the plain one is
   * someone else's folder, is in use by another command, was given out before, or holds {@code
   * input}.
   */
  public ScenarioOutput claim(String scenarioName, Path input) {
    return claim(scenarioName, input, "");
  }

  /** As {@link #claim(String, Path)}, with a suffix of plain characters on the name. */
  public synchronized ScenarioOutput claim(String scenarioName, Path input, String suffix) {
    String safe = reserve(scenarioName, input) + suffix;
    try {
      for (int number = 1; ; number++) {
        String name = number == 1 ? safe : safe + "-" + number;
        ScenarioOutput output = taken.add(name) ? tryClaim(root.resolve(name), input) : null;
        if (output != null) {
          return output;
        }
      }
    } catch (IOException e) {
      throw new InconclusiveException("cannot write in " + root, e);
    }
  }

  /** Gives scenarios of one name their numbers in this order, whichever of them starts first. */
  public synchronized String reserve(String scenarioName, Path input) {
    String safe = safeName(scenarioName);
    List<Path> inputs = reserved.computeIfAbsent(safe, first -> new ArrayList<>());
    if (!inputs.contains(input)) {
      inputs.add(input);
    }
    return inputs.indexOf(input) == 0 ? safe : safe + "-" + (inputs.indexOf(input) + 1);
  }

  /** Returns one plain path element: no separator, and no dot or dash in front. */
  public static String safeName(String name) {
    String safe =
        name.replaceAll(" \\[|, ", ".")
            .replaceFirst("]$", "")
            .replaceAll("[^\\p{L}\\p{M}\\p{N}._=+-]", "_")
            .replaceFirst("^[.-]+", "");
    if (safe.codePointCount(0, safe.length()) > MAX_NAME_LENGTH) {
      safe = safe.substring(0, safe.offsetByCodePoints(0, MAX_NAME_LENGTH));
    }
    return safe.isEmpty() ? "scenario" : safe;
  }

  private static @Nullable ScenarioOutput tryClaim(Path folder, Path input) throws IOException {
    Path mark = folder.resolve(ScenarioFiles.OUTPUT_MARK);
    try {
      Files.createDirectory(folder);
    } catch (FileAlreadyExistsException e) {
      if (Files.isSymbolicLink(folder)
          || !Files.exists(mark)
          || (Files.exists(input) && input.toRealPath().startsWith(folder.toRealPath()))) {
        return null;
      }
    }
    Path key = folder.toRealPath();
    if (!HELD.add(key)) {
      return null;
    }
    FileChannel channel = null;
    ScenarioOutput output = null;
    try {
      channel = FileChannel.open(mark, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      output =
          isLockedByAnother(channel)
              ? null
              : new ScenarioOutput(folder, channel, () -> HELD.remove(key));
      return output;
    } finally {
      if (output == null) {
        if (channel != null) {
          channel.close();
        }
        HELD.remove(key);
      }
    }
  }

  /** Takes the lock of a file, unless another process has it. */
  public static boolean isLockedByAnother(FileChannel mark) {
    try {
      return mark.tryLock() == null;
    } catch (IOException e) {
      return false; // A network file system may have no locks. Files are still replaced whole.
    }
  }
}
