package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.StaticState;
import dev.ninelives.objects.internal.RegionFile;
import org.jspecify.annotations.Nullable;

/** Chooses how many trials share their JVMs. */
public final class LaneCount {
  /** More would save JVM starts, but lose as much: a wake-up slows with the threads that wait. */
  private static final int USUAL_LANES = 5_000;

  /** Each life then loads its classes anew. */
  private static final int ISOLATED_LANES = 500;

  /** Every life of a free batch competes for the cores at once. */
  private static final int FREE_LANES = 125;

  /**
   * A free batch's orders then fit a socket's buffer, so a stopped worker cannot block the sender.
   */
  private static final int MOST_FREE_LANES = 5_000;

  /** At worst, each of them holds a thread. */
  private static final int MOST_LIVES_AT_ONCE = 15_000;

  private static final long MOST_REGION_BYTES = 64 << 20;

  private LaneCount() {}

  static int of(LoadedScenario target, boolean free) {
    if (target.statics().reach() == StaticState.Reach.JVM) {
      return 1;
    }
    int lanes = target.scenario().sampling().lanes();
    if (lanes == 0) {
      boolean isolated = target.statics().reach() == StaticState.Reach.CLASSES;
      lanes = free ? FREE_LANES : isolated ? ISOLATED_LANES : USUAL_LANES;
      lanes = Math.min(lanes, MOST_LIVES_AT_ONCE / target.subject().processes());
    } else if (free) {
      lanes = Math.min(lanes, MOST_FREE_LANES);
    }
    long sliceBytes = Math.max(1, RegionFile.sliceBytes(target.shape().layout()));
    return (int) Math.max(1, Math.min(lanes, MOST_REGION_BYTES / sliceBytes));
  }

  /** Says what static state has changed about the lanes, or returns null. */
  public static @Nullable String note(LoadedScenario target) {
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
