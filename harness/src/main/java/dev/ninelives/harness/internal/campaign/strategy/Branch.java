package dev.ninelives.harness.internal.campaign.strategy;

/**
 * A crash or a pre-emption that an earlier trial could have had.
 *
 * @param parent that trial
 * @param processes how many it has
 * @param steps how many of its steps come first
 * @param crashes how many of its crashes come first
 * @param process who took the last of those steps
 * @param successor who runs in its place, or {@link #CRASH} if it crashes
 */
record Branch(
    Strategy.Plan parent, int processes, int steps, int crashes, int process, int successor) {
  static final int CRASH = -1;

  boolean isCrash() {
    return successor == CRASH;
  }
}
