import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An audit that fails, so that the steps before it are kept, or else logs the state that it finds.
 */
public abstract class StateLog implements FileWorkload {
  private final boolean showsSteps;
  private final String log;

  StateLog(Parameters parameters) {
    showsSteps = parameters.flag("showsSteps", false);
    log = parameters.text("states", "states.log");
  }

  @Override
  public void audit(Life life, Path folder) throws Exception {
    assert !showsSteps;
    SortedMap<String, Integer> state = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path path : paths.toList()) {
        String name = folder.relativize(path).toString().replaceAll("\\d{6,}", "N");
        byte[] bytes = Files.isRegularFile(path) ? Files.readAllBytes(path) : new byte[0];
        // A zip file holds the time of day.
        state.put(name, name.startsWith("zip") ? bytes.length : Arrays.hashCode(bytes));
      }
    }
    Files.writeString(Path.of(log), state + "\n", CREATE, APPEND);
  }
}
