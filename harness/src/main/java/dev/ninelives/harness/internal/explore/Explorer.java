package dev.ninelives.harness.internal.explore;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.explore.child.Messages;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;

/** Checks every execution of a job. The user's code runs in a child JVM. */
public final class Explorer {
  private Explorer() {}

  /**
   * Searches until the job's goal or one of its limits is reached. A fault of the test bed comes
   * back as {@link SearchResult#cutShort}.
   *
   * @throws BadInputException if the sequential model is faulty
   */
  public static SearchResult explore(Job job, Progress progress) {
    try (ExplorerJvm child = new ExplorerJvm(Messages.Task.VERDICT, job, progress)) {
      try {
        return child.findings();
      } catch (InconclusiveException e) {
        return child.soFar().cutShortBy(String.valueOf(e.getMessage()));
      }
    } catch (InconclusiveException e) {
      return SearchResult.nothing(String.valueOf(e.getMessage()));
    }
  }
}
