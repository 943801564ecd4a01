package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.explored.Frameless;
import dev.ninelives.explored.Ordinary;
import dev.ninelives.explored.Quirks;
import dev.ninelives.explored.Waits;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.protocols.GolabIndependent;
import dev.ninelives.objects.protocols.TasConsensus;
import dev.ninelives.runner.internal.trace.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SoundnessTest {
  static Stream<Class<?>> placesForState() {
    return Stream.of(Ordinary.class.getClasses()).filter(type -> type != Ordinary.Race.class);
  }

  @ParameterizedTest
  @MethodSource("placesForState")
  void stateIsSeenWhereverItIsKept(Class<?> protocol) {
    // With p1's read of 0 met first and then merged with its read of 1, this would be "none".
    assertThat(Jobs.verdict(Jobs.of(protocol).explore())).isEqualTo("validity(4)");
  }

  @Test
  void stateIsSeenWhereNoFrameShowsIt() {
    assertThat(Jobs.verdict(Jobs.of(Frameless.LeftOpen.class).explore())).isEqualTo("progress(3)");
    assertThat(Jobs.verdict(Jobs.of(Frameless.OnlyInTheJdk.class).explore()))
        .isEqualTo("validity(4)");
  }

  @ParameterizedTest
  @CsvSource({
    "static lookalike, static field dev.ninelives.explored.Quirks.token",
    "static field, static field dev.ninelives.explored.Quirks.count",
    "static array, static field dev.ninelives.explored.Quirks.SCRATCH",
    "static list, static field dev.ninelives.explored.Quirks.LOG",
    "static lazy, static field dev.ninelives.explored.Quirks$Lazy.table",
    "static thread-local, PerThread.VALUE holds a java.lang.ThreadLocal",
    "static clock, through the static field dev.ninelives.explored.Quirks$Seed.VALUE",
    "static derived, reads a clock with System.nanoTime() at Quirks.java:",
    "clock, reads a clock with System.nanoTime() at Quirks.java:",
    "clock reference, System.currentTimeMillis()",
    "clock reflection, System.nanoTime()",
    "clock handle, System.nanoTime()",
    "random reflection, new Random()",
    "input, System.in",
    "instant, Instant.now()",
    "random, draws random numbers with new Random()",
    "identity hash, identity hash code",
    "hash order, order differs",
    "shuffled set, order differs",
    "thread, uses threads with new Thread()",
    "file, does I/O with Path.of()",
    "diverge, step 2 of p1 was F.write("
  })
  void whatCannotBeModelledIsNamedAndNeverPasses(String action, String words) {
    for (int setsFrom : new int[] {0, Exploration.NEVER}) {
      SearchResult findings =
          Jobs.run(Jobs.of(Quirks.class).with(Map.of("does", action)).prepare(), setsFrom);
      assertThat(Jobs.verdict(findings)).startsWith("unknown").contains(words);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exit, wait-freedom(2)",
    "halt, wait-freedom(2)",
    "sleep, none",
    "sleep in units, none",
    "lock on null, none",
    "static unread, none"
  })
  void endingTheJvmFailsAndSleepingIsFree(String action, String verdict) {
    assertThat(Jobs.verdict(Jobs.of(Quirks.class).with(Map.of("does", action)).explore()))
        .isEqualTo(verdict);
  }

  @Test
  void theServicesOfTheClassPathAreFoundAsInAWorker(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Runnable.class.getName()), Quirks.Exit.class.getName());
    Jobs jobs = Jobs.of(Quirks.class.getName(), List.of(folder.toString()));
    assertThat(Jobs.verdict(jobs.with(Map.of("does", "service")).explore()))
        .isEqualTo("wait-freedom(2)");
  }

  @Test
  void aSpinIsAPrefixAndALoop() {
    SearchResult findings = Jobs.of(Waits.Spin.class).explore();
    assertThat(Jobs.verdict(findings)).isEqualTo("wait-freedom(2)");
    assertThat(findings.violations().get(0).trace().loopStart()).isZero();
    assertThat(findings.violations().get(0).violation().message()).startsWith("p1 waits on F[0]");
  }

  @Test
  void anAuditThatSpinsHasBegunAndNoCrashCanFreeIt() {
    assertThat(Jobs.verdict(Jobs.of(Waits.PatientAudit.class).crashes(1).explore()))
        .isEqualTo("progress(2)");
  }

  @ParameterizedTest
  @CsvSource({"stream, a call from the JDK", "thread-local, holds a java.lang.ThreadLocal"})
  void aSpinWhoseStatesCannotBeReadIsUnknownAndANoteSaysWhere(String place, String words) {
    Jobs jobs = Jobs.of(Waits.HiddenSpin.class).with(Map.of("in", place));
    SearchResult findings = jobs.limits(50, 60, Job.Limits.NONE).explore();
    assertThat(Jobs.verdict(findings)).startsWith("unknown");
    assertThat(findings.notes()).singleElement().asString().contains("Waits.java:", words);
  }

  @Test
  void anOperationIsInvokedWithItsFirstStep() {
    Jobs jobs = Jobs.of(Waits.LostUpdate.class).model(Waits.Count.class.getName());
    List<Entry> entries = jobs.explore().violations().get(0).trace().entries();
    assertThat(entries.subList(0, 4))
        .hasExactlyElementsOfTypes(
            Entry.Invoked.class,
            Entry.ObjectStep.class,
            Entry.Invoked.class,
            Entry.ObjectStep.class);
  }

  @Test
  void printingDoesNotHideALoop() {
    assertThat(Jobs.verdict(Jobs.of(Waits.Chatter.class).explore())).isEqualTo("wait-freedom(1)");
  }

  @Test
  void endlessRecursionIsUnknownAndNamed() {
    assertThat(Jobs.verdict(Jobs.of(Waits.Recursion.class).processes(1).explore()))
        .contains("unknown", "1,000 calls deep (Waits.java:");
  }

  @Test
  void waitingForASlowProcessIsProgress() {
    SearchResult findings = Jobs.of(Waits.Spin.class).checking(Property.PROGRESS).explore();
    assertThat(Jobs.verdict(findings)).isEqualTo("none");
    assertThat(findings.mostSteps()).isEmpty();
  }

  @Test
  void aRetryLoopThatMustEndIsWaitFree() {
    assertThat(Jobs.of(Waits.Retry.class).processes(3).explore().mostSteps()).hasValue(6);
    assertThat(Jobs.of(Waits.Retry.class).crashes(2).explore().mostSteps()).hasValue(8);
  }

  @Test
  void aLifeThatOthersCrashesProlongForEverIsNotWaitFree() {
    SearchResult findings = Jobs.of(Waits.Retry.class).crashes(CrashModel.UNBOUNDED).explore();
    assertThat(Jobs.verdict(findings)).isEqualTo("wait-freedom(10)");
    assertThat(findings.violations().get(0).violation().message()).contains("others keep crashing");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0, none",
    "'', 1, progress(4)",
    "give-up, 1, none",
    "break-in, 0, mutual-exclusion(3)"
  })
  void locksHangAndTimeOut(String onTimeOut, int crashes, String verdict) {
    Jobs lock = Jobs.of(Waits.Lock.class).with(Map.of("on-time-out", onTimeOut)).crashes(crashes);
    assertThat(Jobs.verdict(lock.explore())).isEqualTo(verdict);
  }

  @Test
  void aKillTearsABulkCopyAndTheAuditSeesIt() {
    Jobs copy = Jobs.of(Waits.TornCopy.class).processes(1);
    assertThat(Jobs.verdict(copy.explore())).isEqualTo("none");
    assertThat(Jobs.verdict(copy.crashes(1).explore())).isEqualTo("audit(4)");
  }

  @Test
  void theAdversaryCrashesOnlyAfterFirstAccesses() {
    CrashModel adversary = new CrashModel(false, 1, true);
    SearchResult broken = Jobs.of(TasConsensus.class).crashes(adversary).explore();
    List<Entry> events =
        broken.violations().get(0).trace().entries().stream().filter(Entry::isEvent).toList();
    assertThat(Jobs.verdict(broken)).startsWith("agreement(7)");
    assertThat(events.get(1)).hasFieldOrPropertyWithValue("operation", Operation.TEST_AND_SET);
    assertThat(events.get(2)).isEqualTo(new Entry.Crash(0));
    assertThat(Jobs.verdict(Jobs.of(GolabIndependent.class).crashes(adversary).explore()))
        .isEqualTo("none");
  }
}
