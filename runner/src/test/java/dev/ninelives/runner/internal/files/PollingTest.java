package dev.ninelives.runner.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PollingTest {
  private static final long MILLI = 1_000_000;

  private final Polling polling = new Polling();
  private long now;

  /** Reads the lock word and the clock, and sleeps, as often as it takes. Returns how often. */
  private int pollUntil(long endNanos) {
    int turns = 0;
    for (polling.update(0, now); now < endNanos && !polling.isStuck(); turns++) {
      polling.read("lock", 1, 8, now);
      polling.readClock();
      polling.sleep(MILLI);
      now += polling.stretched(MILLI, now);
    }
    return turns;
  }

  @Test
  void tenMinutesOfPollingTakeFewTurnsAndEndAtMostAQuarterLate() {
    long tenMinutes = 600_000 * MILLI;

    assertThat(pollUntil(tenMinutes)).isLessThan(120);
    assertThat(now).isBetween(tenMinutes, tenMinutes * 5 / 4);
    assertThat(polling.isStuck()).isFalse();
  }

  @Test
  void pollingThatNeverEndsIsStuckAndNamesItsPlace() {
    pollUntil(Long.MAX_VALUE);

    assertThat(polling.isStuck()).isTrue();
    assertThat(List.of(polling.path(), polling.offset())).containsExactly("lock", 8L);
  }

  @Test
  void changeEndsThePolling() {
    pollUntil(Long.MAX_VALUE);
    polling.update(1, now);

    assertThat(polling.isStuck()).isFalse();
    assertThat(polling.stretched(MILLI, now)).isEqualTo(MILLI);
  }

  @Test
  void scanThatGoesBackToAHeaderIsNoPolling() {
    polling.update(0, 0);
    for (int record = 1; record < 100_000; record++) {
      boolean free = polling.read("log", 1, 0, 0) | polling.read("log", 1, 8L * record, 0);
      assertThat(free || polling.dueWaitNanos(0) > 0).isFalse();
    }
  }

  @Test
  void sleepsThatReadNothingAreNotStretched() {
    polling.update(0, 0);
    for (int i = 0; i < 10_000; i++) {
      polling.sleep(MILLI);
    }

    assertThat(polling.stretched(MILLI, 10_000 * MILLI)).isEqualTo(MILLI);
  }
}
