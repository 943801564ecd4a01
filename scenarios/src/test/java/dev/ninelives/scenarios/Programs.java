package dev.ninelives.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Programs that a test needs and a machine may lack. */
final class Programs {
  private Programs() {}

  /** Returns the first of these on the PATH. Without one, the test is skipped, or fails in CI. */
  static Path require(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator)) {
        if (Files.isExecutable(Path.of(folder, name))) {
          return Path.of(folder, name);
        }
      }
    }
    return skip(names[0] + " is not installed");
  }

  /** As {@link #require}, for anything else that a machine may lack. */
  static void requireThat(boolean present, String lack) {
    if (!present) {
      skip(lack);
    }
  }

  private static Path skip(String lack) {
    assertThat(Boolean.getBoolean("ninelives.requireAll")).withFailMessage(lack).isFalse();
    System.err.println("Skipping a test: " + lack);
    return Assumptions.abort(lack);
  }
}
