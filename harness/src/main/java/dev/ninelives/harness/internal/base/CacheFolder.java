package dev.ninelives.harness.internal.base;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/** The user's folder for what one command keeps to make the next one quicker. */
public final class CacheFolder {
  private CacheFolder() {}

  /** Returns the folder, which only its owner can open, and makes it if it is missing. */
  public static Path find() throws IOException {
    File folder = location();
    if (folder == null) {
      throw new IOException("there is no cache folder");
    }
    Files.createDirectories(folder.getParentFile().toPath());
    return Files.createDirectories(
        folder.toPath(),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }

  /** Returns where the folder belongs, or null if the user has no place for it. */
  public static @Nullable File location() {
    String chosen = System.getenv("XDG_CACHE_HOME");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    File parent = chosen == null || chosen.isEmpty() ? new File(home, ".cache") : new File(chosen);
    return parent.isAbsolute() ? new File(parent, "ninelives") : null;
  }
}
