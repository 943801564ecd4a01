package dev.ninelives.harness.internal.jvm;

import dev.ninelives.harness.internal.base.CacheFolder;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names the {@link StartupArchive} of the command's own JVM, for the launcher. Every command waits
 * for this, so it uses no lambda, stream or digest. The JVM itself refuses an archive that does not
 * fit it.
 */
public final class CommandArchive {
  /** Mapped where it was made, an archive need not be copied to fix its pointers. */
  static final List<String> FLAGS =
      List.of("-Xlog:cds*=off", "-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0");

  private CommandArchive() {}

  /**
   * Returns where it is or would be for the jars of a folder, or null if there is no cache folder
   * yet. So the first command on a machine makes none: in CI it may be the only one.
   */
  static @Nullable File of(File jarFolder) {
    File cache = CacheFolder.location();
    File[] jars = jarFolder.listFiles();
    if (cache == null || !cache.isDirectory() || jars == null) {
      return null;
    }
    StringBuilder facts =
        new StringBuilder(System.getProperty("java.home"))
            .append(System.getProperty("java.vm.version"));
    for (String variable : JvmOptions.VARIABLES) {
      facts.append(System.getenv(variable));
    }
    for (File jar : jars) {
      facts.append(jar).append(jar.lastModified()).append(jar.length());
    }
    return new File(
        cache, "command-".concat(Integer.toHexString(facts.toString().hashCode())).concat(".jsa"));
  }

  /** A JVM crashes on an archive that is cut short, so each ends with its length up to there. */
  static boolean isWhole(File archive) {
    try (RandomAccessFile file = new RandomAccessFile(archive, "r")) {
      long lengthBytes = file.length() - Long.BYTES;
      file.seek(lengthBytes);
      return lengthBytes > 0 && file.readLong() == lengthBytes;
    } catch (IOException e) {
      return false;
    }
  }
}
