package dev.ninelives.harness.internal.report.result;

import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A counterexample as a result reports it, with the files that repeat it.
 *
 * @param violation what broke
 * @param trace how
 * @param standing how far it can be trusted
 * @param replay a scenario file that reproduces it, or null
 * @param region the region as the trial left it, or the folder as its last crash left it, or null
 */
public record Finding(
    Violation violation,
    Trace trace,
    Standing standing,
    @Nullable Path replay,
    @Nullable Path region) {
  /** How far a violation can be trusted. */
  public enum Standing {
    /** It was reproduced on real processes of its own. */
    CONFIRMED,
    /** It happened under {@code free}, or the explorer was told not to replay it. */
    NOT_REPLAYED,
    /** It did not come back, or could not be run again. It leaves the verdict open. */
    UNCONFIRMED
  }

  /** Says whether {@link #region} is the folder of a file workload. */
  public boolean keepsFolder() {
    return region != null && isFolderName(region);
  }

  /** Says whether a path is named as saved folders are. */
  public static boolean isFolderName(Path path) {
    return path.toString().endsWith(".folder");
  }

  /** Returns the stack trace of the throw that broke the property, or the empty string. */
  public String stackTrace() {
    List<Entry> entries = trace.entries();
    return !entries.isEmpty() && entries.get(entries.size() - 1) instanceof Entry.Failed failed
        ? failed.stackTrace()
        : "";
  }

  public boolean confirmed() {
    return standing == Standing.CONFIRMED;
  }

  /** Says whether it makes the verdict {@code fail}. */
  public boolean counts() {
    return standing != Standing.UNCONFIRMED;
  }
}
