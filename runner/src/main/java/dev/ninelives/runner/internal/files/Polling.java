package dev.ninelives.runner.internal.files;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Tells whether one thread only polls: whether it has read the same few places, or the clock, again
 * and again while nothing changed. The longer that lasts, the longer its waits are made, so that a
 * long time-out takes few turns. In the end it counts as stuck.
 */
final class Polling {
  /** After so many reads in a row of places that it has read before, such reads are no steps. */
  private static final int REPEATS_THAT_ARE_STEPS = 32;

  private static final int MOST_PLACES = 256;
  private static final int POLLS_BEFORE_A_WAIT = 256;
  private static final int POLLS_BEFORE_STRETCHING = 20_000;
  private static final long NANOS_PER_POLL = 1_000;
  private static final long LONGEST_STRETCH_NANOS = TimeUnit.HOURS.toNanos(1);
  private static final long LONGEST_COUNTED_WAIT_NANOS = TimeUnit.MINUTES.toNanos(20);

  private final Set<Long> places = new HashSet<>();
  private long changes = -1;
  private long sinceNanos;
  private long polls;
  private long pollsAtLastWait;
  private long repeats;
  private long coarseReadings;
  private long sleeps;
  private long sleptNanos;
  private boolean readsClock;
  private String path = "";
  private long offset = -1;

  /** Starts anew if something has changed since the last call. */
  void update(long changesNow, long nowNanos) {
    if (changes != changesNow) {
      changes = changesNow;
      places.clear();
      restart(nowNanos);
    }
  }

  /** Takes a read, and says whether it only repeats many before it. */
  boolean read(String name, long file, long at, long nowNanos) {
    if (places.size() == MOST_PLACES) {
      places.clear();
    }
    if (places.add(place(file, at))) {
      restart(nowNanos);
      return false;
    }
    polls++;
    // The lowest place, so that it does not matter where in its loop the thread is stopped.
    if (path.isEmpty()
        || (at >= 0 && offset < 0)
        || ((at >= 0 || offset < 0)
            && (name.equals(path) ? at < offset : name.compareTo(path) < 0))) {
      path = name;
      offset = at;
    }
    return ++repeats > REPEATS_THAT_ARE_STEPS;
  }

  static long place(long file, long at) {
    return file * 0x9E3779B97F4A7C15L + at;
  }

  void readClock() {
    readsClock = true;
    polls++;
  }

  /**
   * Says whether each reading of the clock should now show a new millisecond. Some code measures
   * its time-out by counting those, and no jump would end its wait.
   */
  boolean wantsCoarseClock() {
    return readsClock
        && polls >= (repeats > 0 ? POLLS_BEFORE_STRETCHING / 2 : POLLS_BEFORE_STRETCHING);
  }

  void tookCoarseReading() {
    coarseReadings++;
  }

  void spin() {
    polls++;
  }

  /** Returns for how long a thread that polls without sleeping must wait now, or 0. */
  long dueWaitNanos(long nowNanos) {
    long since = polls - pollsAtLastWait;
    // While its waits are being stretched they come often, so that a time-out takes few polls.
    boolean hurries = wantsCoarseClock() && nowNanos - sinceNanos < LONGEST_STRETCH_NANOS;
    if (since < Math.max(POLLS_BEFORE_A_WAIT, hurries ? 0 : polls / 16)) {
      return 0;
    }
    pollsAtLastWait = polls;
    return since * NANOS_PER_POLL;
  }

  void sleep(long nanos) {
    sleeps++;
    sleptNanos += Math.min(nanos, LONGEST_COUNTED_WAIT_NANOS);
    pollsAtLastWait = polls;
  }

  /** Returns how long a wait is to last that was asked to last so long. */
  long stretched(long nanos, long nowNanos) {
    boolean polled =
        repeats > 0 ? sleeps >= (readsClock ? 50 : 1_000) : readsClock && sleeps >= 5_000;
    return polled || wantsCoarseClock()
        ? Math.max(nanos, Math.min((nowNanos - sinceNanos) / 4, LONGEST_STRETCH_NANOS))
        : nanos;
  }

  /** Says whether it has polled for so long that only a change can be expected to end it. */
  boolean isStuck() {
    return polls >= (repeats > 0 && !readsClock ? 2_000_000 : 50_000_000)
        || (repeats > 0 && coarseReadings >= 1_000_000)
        || sleeps >= 200_000
        || (sleeps >= 20_000
            && (sleptNanos >= LONGEST_COUNTED_WAIT_NANOS || (readsClock && repeats > 0)));
  }

  /** Returns the file that it has read again and again, or the empty string. */
  String path() {
    return path;
  }

  long offset() {
    return offset;
  }

  void waitsFor(String name, long at) {
    path = name;
    offset = at;
  }

  private void restart(long nowNanos) {
    sinceNanos = nowNanos;
    polls = 0;
    pollsAtLastWait = 0;
    coarseReadings = 0;
    repeats = 0;
    sleeps = 0;
    sleptNanos = 0;
    readsClock = false;
    path = "";
    offset = -1;
  }
}
