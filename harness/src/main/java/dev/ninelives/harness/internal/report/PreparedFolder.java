package dev.ninelives.harness.internal.report;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.storage.FolderImage;
import dev.ninelives.harness.internal.storage.RealFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The folder from which a file workload's trials start, read from beside its findings. */
final class PreparedFolder {
  private PreparedFolder() {}

  /** Returns it, or null if it cannot be read. An empty one is not saved. */
  static @Nullable FolderImage of(Result result) {
    for (Finding finding : result.violations()) {
      Path saved = finding.region();
      if (saved != null && Files.exists(saved)) {
        Path prepared = saved.resolveSibling(ScenarioOutput.PREPARED_FOLDER);
        try {
          return Files.exists(prepared) ? RealFolders.read(prepared) : new FolderImage();
        } catch (IOException | InconclusiveException e) {
          return null; // The page says that the files are not known.
        }
      }
    }
    return null;
  }
}
