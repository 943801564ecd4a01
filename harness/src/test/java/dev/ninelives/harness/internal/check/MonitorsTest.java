package dev.ninelives.harness.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each monitor catches a planted fault, and lets its nearest innocent twin pass. */
class MonitorsTest {
  private static final Layout LAYOUT = layout();

  private static Layout layout() {
    DeclaringMemory memory = new DeclaringMemory(2);
    memory.register("R");
    memory.consensusScope("C").testAndSet("T");
    return memory.seal();
  }

  private static String judge(Set<Property> properties, Entry... entries) {
    Monitor monitor =
        Checks.of(
                properties,
                new Subject("", List.of(), Map.of(), List.of(10L, 0L)),
                LAYOUT,
                List.of())
            .start();
    for (Entry entry : entries) {
      monitor = monitor.after(entry);
    }
    if (monitor instanceof Monitor.Broken broken) {
      Violation violation = Checks.explain(broken.violation(), new Trace(LAYOUT, List.of(entries)));
      return violation.property().label() + ": " + violation.message();
    }
    return "holds";
  }

  private static Entry step(int process, int object, Operation operation, long a) {
    return new Entry.ObjectStep(process, object, operation, a, 0, 0, 0, "");
  }

  @Test
  void agreementBindsProcessesAndTheLivesOfOne() {
    Set<Property> on = Set.of(Property.AGREEMENT);

    assertThat(
            judge(
                on,
                new Entry.Decided(0, 0),
                new Entry.Crash(0),
                new Entry.Decided(0, 0),
                new Entry.Decided(1, 0)))
        .isEqualTo("holds");
    assertThat(judge(on, new Entry.Decided(0, 0), new Entry.Decided(1, 10)))
        .isEqualTo("agreement: p0 decided 0, then p1 decided 10");
    assertThat(judge(on, new Entry.Decided(0, 10), new Entry.Crash(0), new Entry.Decided(0, 0)))
        .isEqualTo("agreement: p0 decided 10, then 0");
  }

  @Test
  void validityIsReportedInPlaceOfAgreement() {
    assertThat(
            judge(
                Set.of(Property.AGREEMENT),
                new Entry.Decided(0, 10),
                new Entry.Decided(1, Memory.EMPTY)))
        .isEqualTo("validity: p1 decided EMPTY, which nobody proposed");
  }

  @Test
  void failedLifeBreaksTheLivenessInForceOrTheAudit() {
    assertThat(judge(Set.of(), new Entry.Failed(1, "threw X")))
        .isEqualTo("wait-freedom: p1 threw X");
    assertThat(judge(Set.of(Property.PROGRESS), new Entry.Failed(1, "threw X")))
        .isEqualTo("progress: p1 threw X");
    assertThat(judge(Set.of(), new Entry.Failed(2, "threw X")))
        .isEqualTo("audit: the audit threw X");
  }

  @Test
  void onlyTheHoldersLeavingOrDeathFreesTheCriticalSection() {
    Set<Property> on = Set.of(Property.MUTUAL_EXCLUSION);
    Entry first = new Entry.Entered(0);
    Entry second = new Entry.Entered(1);

    assertThat(judge(on, first, step(0, -1, Operation.LEAVE, 0), second)).isEqualTo("holds");
    assertThat(judge(on, first, new Entry.Crash(0), second)).isEqualTo("holds");
    assertThat(judge(on, first, new Entry.Crash(Entry.ALL), second)).isEqualTo("holds");
    assertThat(judge(on, first, new Entry.Crash(1), step(0, 0, Operation.READ, 0), second))
        .isEqualTo("mutual-exclusion: p1 entered while p0 was inside");
  }

  @Test
  void genericityBreaksOnlyWhenTheSameProcessReturnsToAnObject() {
    Set<Property> on = Set.of(Property.GENERICITY);
    Entry access = step(0, 1, Operation.TEST_AND_SET, 0);
    Entry outside = step(0, 0, Operation.READ, 0);

    assertThat(judge(on, access, new Entry.Crash(1), access)).isEqualTo("holds");
    assertThat(
            judge(
                on,
                outside,
                access,
                new Entry.Crash(0),
                outside,
                step(1, 1, Operation.TEST_AND_SET, 0)))
        .isEqualTo("holds");
    assertThat(
            judge(on, access, new Entry.Crash(1), new Entry.Crash(0), new Entry.Crash(0), access))
        .isEqualTo("genericity: p0 accessed C, crashed, and did so again");
  }

  @Test
  void hangNamesWhoWaitsOnWhatAndItsLastWriter() {
    List<Entry> entries =
        List.of(
            step(0, 0, Operation.WRITE, 1),
            new Entry.Crash(0),
            step(0, 1, Operation.READ_BIT, 0),
            step(1, 0, Operation.WRITE, 1));

    assertThat(Hangs.describe(new Trace(LAYOUT, entries), 2))
        .isEqualTo(
            "p0 waits on C.T (never written); p1 waits on R (last written by p0, in a life that was killed)");
    assertThat(
            Hangs.describe(
                new Trace(LAYOUT, List.of(entries.get(0), entries.get(3), new Entry.Finished(0))),
                0))
        .isEqualTo("p1 waits on R (last written by p0)");
  }

  @Test
  void propertiesInForceFollowTheShape() {
    Shape consensus = new Shape(LAYOUT, true, false, false, List.of());
    Shape workload = new Shape(LAYOUT, false, false, true, List.of());

    assertThat(Checks.inForce(consensus, false, Set.of()))
        .containsExactly(Property.AGREEMENT, Property.VALIDITY, Property.WAIT_FREEDOM);
    assertThat(Checks.inForce(consensus, false, Set.of(Property.PROGRESS)))
        .doesNotContain(Property.WAIT_FREEDOM);
    assertThat(Checks.inForce(workload, true, Set.of()))
        .containsExactly(
            Property.PROGRESS,
            Property.MUTUAL_EXCLUSION,
            Property.DURABLE_LINEARIZABILITY,
            Property.AUDIT);
    assertThat(
            Checks.inForce(
                workload, true, Set.of(Property.STRICT_LINEARIZABILITY, Property.WAIT_FREEDOM)))
        .doesNotContain(Property.DURABLE_LINEARIZABILITY, Property.PROGRESS);
  }
}
