package dev.ninelives.harness.internal.campaign.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.campaign.strategy.TrialState;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.trace.Bytes;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.wire.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Where a sweep over a file workload crashes and switches. */
class CandidatesTest {
  private static final CrashModel ONE_CRASH = new CrashModel(false, 1, false);

  private static Entry.FileStep step(int process, FileAction.Type type, long offset, int length) {
    Bytes data = type.changes() ? new Bytes(new byte[length]) : Bytes.NONE;
    return new Entry.FileStep(
        process, new FileAction(type, "f", "", 1, offset, length, data), "", "A.java:1", 0);
  }

  private static Entry.FileStep load(int process, long offset) {
    return step(process, FileAction.Type.LOAD, offset, 8);
  }

  private static Entry.FileStep store(int process, long offset) {
    return step(process, FileAction.Type.STORE, offset, 8);
  }

  private static List<Position> switches(List<Entry> entries) {
    return Candidates.switches(entries, 0, 2, ONE_CRASH, new Conflicts(null).add(entries, 2))
        .stream()
        .map(one -> one.deviation().at())
        .toList();
  }

  @Test
  void switchesComeOnlyBeforeStepsThatAnotherProcessRacesWith() {
    List<Entry> entries =
        List.of(
            store(0, 100),
            load(0, 200),
            load(0, 0),
            store(0, 0),
            store(0, 108),
            new Entry.Finished(0),
            load(1, 200),
            load(1, 4),
            store(1, 4),
            new Entry.Finished(1));

    assertThat(switches(entries))
        .containsExactly(
            new Position(1, load(0, 200).key(), 1), new Position(1, Order.BEFORE_A_WRITE, 1));
  }

  @Test
  void positionStaysWhereItIsWhenAWarmCacheSavesReads() {
    List<Entry> cold =
        List.of(load(0, 64), load(0, 72), store(0, 100), load(0, 72), load(0, 0), load(0, 8));
    Position afterTheFlag = new Position.Index(cold, 1).after(0, 5);
    TrialState warm = new TrialState(new Layout(1, List.of()), 100, true, true);

    warm.add(store(0, 100));
    assertThat(afterTheFlag.isReached(0, warm)).isFalse();
    warm.add(load(0, 0));
    assertThat(afterTheFlag.isReached(0, warm)).isTrue();
  }

  @Test
  void crashComesAfterTheAcknowledgementsOfTheStepBeforeItAndBeforeAnInvocation() {
    List<Entry> entries =
        List.of(
            store(0, 0),
            new Entry.Acknowledged(0, 1L),
            new Entry.Invoked(0, "add", List.of()),
            store(0, 8),
            new Entry.Finished(0));

    assertThat(CrashPoint.along(entries, 0, 1))
        .extracting(CrashPoint::entries)
        .containsExactly(0, 2, 5);
  }

  @Test
  void writeTearsAtPagesOfItsFileAndACopyAtWords() {
    assertThat(CrashPoint.tears(step(0, FileAction.Type.WRITE, 4_000, 4_200).action()))
        .containsExactly(96, 4_192);
    assertThat(CrashPoint.tears(step(0, FileAction.Type.WRITE, 0, 4_096).action())).isEmpty();
    assertThat(CrashPoint.tears(step(0, FileAction.Type.COPY, 3, 20).action()))
        .containsExactly(5, 13);
    assertThat(CrashPoint.tears(store(0, 4).action())).isEmpty();
  }

  @Test
  void longCopyIsTornAtItsEndsAndAtASampleThatIsStated() {
    Entry.FileStep copy = step(0, FileAction.Type.COPY, 0, 8_000);

    assertThat(CrashPoint.tears(copy.action()))
        .hasSize(16)
        .doesNotHaveDuplicates()
        .isSorted()
        .startsWith(8, 16)
        .endsWith(7_984, 7_992)
        .allMatch(bytes -> bytes % 8 == 0);
    assertThat(CrashPoint.describeSampling(List.of(copy))).contains("1 long write", "16 places");
  }

  @Test
  void everyKindIsTriedBeforeAnyIsTriedTwice() {
    List<Candidates.Candidate> all = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      all.add(
          new Candidates.Candidate(
              new Deviation.Switch(0, new Position(i, 0, 0), 1, false),
              List.of(i == 50 ? "rare" : "loop"),
              true,
              i));
    }
    SplittableRandom random = new SplittableRandom(1);

    assertThat(Candidates.spread(Candidates.byKind(all, random), 3, random))
        .extracting(Candidates.Candidate::entries)
        .containsExactly(50, 0, 99);
  }
}
