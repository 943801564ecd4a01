package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.harness.internal.schedule.Crashes;
import dev.ninelives.objects.internal.RegionFile;
import org.jspecify.annotations.Nullable;

/** Chooses how many trials share their JVMs. */
final class LaneCount {
  /** More would save little, since by then a batch's threads cost more than its JVMs. */
  private static final int USUAL_LANES = 3_000;

  /** Each life then loads its classes anew. */
  private static final int ISOLATED_LANES = 500;

  /** Every life of a free batch competes for the cores at once. */
  private static final int FREE_LANES = 125;

  /** A round's orders then fit a socket's buffer, so a stopped worker cannot block the sender. */
  private static final int MOST_LANES = 5_000;

  private static final int MOST_THREADS = 15_000;
  private static final long MOST_REGION_BYTES = 64 << 20;

  private LaneCount() {}

  static int of(Target target, Crashes crashes, boolean free) {
    if (target.statics().reach() == StaticState.Reach.JVM) {
      return 1;
    }
    int lanes = target.scenario().sampling().lanes();
    if (lanes == 0) {
      int livesAtOnce = target.subject().processes() + crashes.budget();
      boolean isolated = target.statics().reach() == StaticState.Reach.CLASSES;
      lanes = free ? FREE_LANES : isolated ? ISOLATED_LANES : USUAL_LANES;
      lanes = Math.min(lanes, MOST_THREADS / livesAtOnce);
    }
    long sliceBytes = Math.max(1, RegionFile.sliceBytes(target.shape().layout()));
    return (int) Math.max(1, Math.min(Math.min(lanes, MOST_LANES), MOST_REGION_BYTES / sliceBytes));
  }

  /** Says what static state has changed about the lanes, or returns null. */
  static @Nullable String note(Target target) {
    StaticState statics = target.statics();
    if (statics.reach() == StaticState.Reach.NONE || target.scenario().sampling().lanes() == 1) {
      return null;
    }
    return "lanes would share "
        + statics.cause()
        + (statics.reach() == StaticState.Reach.JVM
            ? ", so each trial has JVMs of its own (lanes: 1)"
            : ", so each life is isolated in a class loader of its own");
  }
}
