package dev.ninelives.harness.internal.campaign.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.campaign.strategy.Move;
import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceSchedulerTest {
  private static Entry sleeps(int process, long untilNanos) {
    return new Entry.WaitStep(process, Entry.WaitStep.State.SLEEPING, untilNanos, "", -1, "");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void processThatWaitsLongerThanItDidOutrunsAnotherOnlyUnderPauses(boolean pauses) {
    Layout layout = new Layout(2, List.of());
    List<Entry> waits = List.of(sleeps(0, 20), sleeps(1, 10));
    Entry timedOut = new Entry.Failed(1, "timed out");
    TraceScheduler scheduler =
        new TraceScheduler(
            new Trace(layout, List.of(waits.get(0), waits.get(1), timedOut)), pauses);
    TrialState trial = new TrialState(layout, 100, true, true);
    waits.forEach(trial::add);
    assertThat(scheduler.next(trial)).isEqualTo(Move.Grant.of(1, Integer.MAX_VALUE, true));

    trial.add(sleeps(1, 30));

    assertThat(scheduler.next(trial))
        .isEqualTo(pauses ? Move.Grant.of(1, Integer.MAX_VALUE, true) : Move.FINISH);
  }
}
