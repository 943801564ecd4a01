package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.explored.Asking;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.objects.protocols.Durable;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Victims, lives that stay dead, power losses, and what a life can ask about its trial. */
class CrashRolesTest {
  private static Jobs failingInLife(int number) {
    return Jobs.of(Asking.FailsInLife.class).with(Map.of("fatal", "" + number));
  }

  private static CrashModel independent(int budget, List<Integer> victims, boolean restart) {
    return new CrashModel(CrashModel.Kind.INDEPENDENT, budget, false, victims, restart, Disk.USUAL);
  }

  @Test
  void livesAreNumberedThoughTheWorkloadHasNoRecoverMethod() {
    assertThat(Jobs.verdict(failingInLife(2).crashes(1).explore())).isEqualTo("none");
    assertThat(Jobs.verdict(failingInLife(2).crashes(2).explore())).isEqualTo("progress(3)");
  }

  @Test
  void onlyVictimsCrash() {
    SearchResult found = failingInLife(1).crashes(independent(1, List.of(1), true)).explore();

    assertThat(found.violations().get(0).trace().entries()).startsWith(new Entry.Crash(1));
  }

  @Test
  void withoutRestartsThereIsNoLaterLifeAndAnUnboundedBudgetIsSettled() {
    Jobs jobs = failingInLife(1).crashes(independent(CrashModel.UNBOUNDED, List.of(), false));

    assertThat(Jobs.verdict(jobs.explore())).isEqualTo("none");
  }

  @Test
  void victimThatStaysDeadIsNotAlive() {
    Jobs jobs = Jobs.of(Asking.AsksTwice.class);

    assertThat(Jobs.verdict(jobs.crashes(independent(1, List.of(0), false)).explore()))
        .isEqualTo("progress(6)");
    assertThat(Jobs.verdict(jobs.crashes(independent(1, List.of(1), false)).explore()))
        .isEqualTo("none");
  }

  @Test
  void numberedLivesUnderAnUnboundedBudgetCanFailAndNeverPass() {
    SearchResult beyond = failingInLife(5).crashes(CrashModel.UNBOUNDED).explore();
    SearchResult within =
        failingInLife(3).crashes(CrashModel.UNBOUNDED).goal(Job.Goal.FIRST_VIOLATION).explore();

    assertThat(beyond.complete()).isFalse();
    assertThat(beyond.cutShort()).contains("Life.number()", "up to 4 crashes");
    assertThat(beyond.depth()).isEqualTo(4);
    assertThat(Jobs.verdict(within)).isEqualTo("progress(4)");
    assertThat(within.cutShort()).isNull();
  }

  @Test
  void acknowledgementsThatNobodyReadsAddNoState() {
    Jobs jobs = Jobs.of(Asking.Tells.class).processes(3).crashes(CrashModel.UNBOUNDED);
    SearchResult silent = jobs.explore();
    SearchResult telling = jobs.with(Map.of("acknowledges", "yes")).explore();

    assertThat(telling.complete()).isTrue();
    assertThat(telling.states()).isEqualTo(silent.states());
  }

  @Test
  void powerLossNamesTheFewestWritesAndAFlushMendsIt() {
    Jobs jobs = Jobs.of(Asking.CommitFlag.class).processes(1).crashes(Jobs.powerLosses(1));

    assertThat(jobs.explore().violations().get(0).trace().entries())
        .contains(new Entry.Crash(Entry.ALL, new Loss(List.of(new Loss.Part(4, Loss.Part.WHOLE)))));
    assertThat(Jobs.verdict(jobs.with(Map.of("flushes", "true")).explore())).isEqualTo("none");
  }

  @Test
  void otherCrashesLoseNothing() {
    Jobs jobs =
        Jobs.of(Asking.CommitFlag.class).processes(1).crashes(new CrashModel(true, 2, false));

    assertThat(Jobs.verdict(jobs.explore())).isEqualTo("none");
  }

  @ParameterizedTest
  @CsvSource({
    "none, cas, none",
    "none, peek-queue, none",
    "none, memory-swap, none",
    "golab-simultaneous, tas, none",
    "golab-simultaneous, queue, none",
    "none, tas, agreement(12) validity(10)"
  })
  void durableWrapperSurvivesPowerLossesJustIfItsProtocolSurvivesCrashes(
      String construction, String base, String verdict) {
    Jobs jobs =
        Jobs.of(Durable.class)
            .with(Map.of("construction", construction, "base", base))
            .crashes(Jobs.powerLosses(CrashModel.UNBOUNDED));

    assertThat(Jobs.verdict(jobs.explore())).isEqualTo(verdict);
  }
}
