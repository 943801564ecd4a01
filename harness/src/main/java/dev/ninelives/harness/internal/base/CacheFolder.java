package dev.ninelives.harness.internal.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** The user's folder for what one command keeps to make the next one quicker. */
public final class CacheFolder {
  private CacheFolder() {}

  /** Returns the folder, which only its owner can open, and makes it if it is missing. */
  public static Path find() throws IOException {
    String chosen = System.getenv("XDG_CACHE_HOME");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path parent = chosen == null || chosen.isEmpty() ? Path.of(home, ".cache") : Path.of(chosen);
    if (!parent.isAbsolute()) {
      throw new IOException("there is no cache folder");
    }
    Files.createDirectories(parent);
    return Files.createDirectories(
        parent.resolve("ninelives"),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
  }
}
