package dev.ninelives.harness.internal.campaign.trial;

import dev.ninelives.harness.internal.campaign.strategy.TrialClock;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.TrialNews;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each life of a trial has not yet been told of it. */
final class NewsForLives {
  private final TrialState state;
  private final boolean clock;
  private final List<Object> acknowledged = new ArrayList<>();
  private final int[] acknowledgementsTold;
  private final BitSet upToDate = new BitSet();

  /** With a {@code clock}, every order has news. */
  NewsForLives(TrialState state, boolean clock) {
    this.clock = clock;
    this.state = state;
    acknowledgementsTold = new int[state.processes() + 1];
  }

  void apply(Entry entry) {
    if (entry instanceof Entry.Acknowledged one) {
      acknowledged.add(one.value());

      upToDate.clear();
    } else if (entry instanceof Entry.Finished) {
      upToDate.clear();
    } else if (entry instanceof Entry.Crash crash) {
      for (int p = 0; p < state.processes(); p++) {
        acknowledgementsTold[p] = crash.takes(p) ? 0 : acknowledgementsTold[p];
      }
      upToDate.clear();
    }
  }

  /** Returns the news for a process's present life, or null if there are none. */
  @Nullable TrialNews takeFor(int process) {
    if (upToDate.get(process) && !clock) {
      return null;
    }
    upToDate.set(process);
    List<Object> untold =
        List.copyOf(acknowledged.subList(acknowledgementsTold[process], acknowledged.size()));
    acknowledgementsTold[process] = acknowledged.size();
    TrialClock time = state.clock();
    return new TrialNews(
        state.lives().alive(),
        untold,
        time.nanosFor(process),
        time.limitFor(process),
        time.changesByOthers(process),
        state.finishedPids());
  }
}
