package dev.ninelives.runner.internal.wire;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where the folders of trials lie: {@code ROOT/BATCH/SLICE/folder}. So even what is beside one is
 * private.
 */
public final class TrialFolders {
  public static final String NAME = "folder";

  private TrialFolders() {}

  public static Path of(Path batch, int slice) {
    return batch.resolve(Integer.toString(slice)).resolve(NAME);
  }

  /** Returns the folder that a path is or is in, or null. The root ends in a slash. */
  public static @Nullable String around(String path, String root) {
    int batchEnd = path.startsWith(root) ? path.indexOf('/', root.length()) : -1;
    int sliceEnd = batchEnd < 0 ? -1 : path.indexOf('/', batchEnd + 1);
    int end = sliceEnd + 1 + NAME.length();
    boolean inside =
        sliceEnd >= 0
            && path.startsWith(NAME, sliceEnd + 1)
            && (path.length() == end || path.charAt(end) == '/');
    return inside ? path.substring(0, end) : null;
  }
}
