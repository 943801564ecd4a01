package dev.ninelives.harness.internal.explore;

import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.explore.child.Messages;

/** Checks every execution of a job. The user's code runs in a child JVM. */
public final class Explorer {
  private Explorer() {}

  /**
   * Searches until the job's goal or one of its limits is reached. A fault of the test bed comes
   * back as {@link Findings#cutShort}.
   *
   * @throws BadInput if the sequential model is faulty
   */
  public static Findings explore(Job job, Progress progress) {
    try (Conversation child = new Conversation(Messages.Task.VERDICT, job, progress)) {
      return child.findings();
    } catch (BedFault e) {
      return Findings.nothing(String.valueOf(e.getMessage()));
    }
  }
}
