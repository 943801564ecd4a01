package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.TextFiles;
import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.load.OwnCalls;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import java.util.EnumSet;

/** Keeps a verdict from resting on files and clocks that code on a {@code Memory} uses unseen. */
final class OwnCallChecks {
  /**
   * The trials of a resumed campaign do not run again, so what they showed is kept in this file.
   */
  private static final String READ_BACK = "own-file.txt";

  private OwnCallChecks() {}

  /** Amends a result whose trials have run. */
  static void amend(OwnCalls calls, ScenarioOutput output, ResultBuilder builder) {
    OwnCalls.Seen seen = calls.seen();
    String readBack = seen.readBack();
    if (readBack == null && output.written().containsKey(READ_BACK)) {
      readBack = TextFiles.read(output.folder().resolve(READ_BACK), 1 << 20).strip();
    }
    if (readBack != null) {
      // Trials share the file, so a violation may be another trial's doing.
      builder.withdraw(EnumSet.allOf(Property.class));
      builder.leaveOpen(
          "the code writes "
              + readBack
              + ", where no crash can land; make it a FileWorkload, which is killed at each write to its files and mappings");
      output.write(READ_BACK, readBack + "\n");
    }
    if (seen.clock() != null) {
      builder.note(
          "the code reads a real clock with "
              + seen.clock()
              + ", and no trial lasts long enough for a time-out; use Life.timedOut(), or a FileWorkload, whose clock is the trial's");
      if (calls.clockMayEndWaits()
          && builder.withdraw(EnumSet.of(Property.PROGRESS, Property.WAIT_FREEDOM))) {
        builder.leaveOpen(
            "a life waited for more steps than its bound, but the real clock may end that wait: "
                + seen.clock());
      }
    }
  }
}
