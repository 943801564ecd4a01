package dev.ninelives.harness.internal.explore.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.wire.Decoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private final Layout layout = new DeclaringMemory(2).seal();

  @Test
  void aJobArrivesWhole() throws IOException {
    Job job =
        new Job(
            new Subject("Lock", List.of("lock.jar"), Map.of("f", "1"), List.of(10L, 20L)),
            new Shape(layout, false, true, false, List.of("f")),
            Set.of(Property.PROGRESS, Property.STRICT_LINEARIZABILITY),
            "mutex",
            new CrashModel(true, 3, false),
            new Job.Limits(1000, 2.5, 64 << 20, 7),
            Job.Goal.until(Property.PROGRESS),
            List.of());
    Decoder in = new Decoder(Messages.job(Messages.Task.COVER, job).written());
    assertThat(in.constant(Messages.Task.values())).isEqualTo(Messages.Task.COVER);
    assertThat(Messages.job(in)).isEqualTo(job);
  }

  @Test
  void findingsArriveWhole() throws IOException {
    Trace trace = new Trace(layout, List.of(new Entry.Crash(1), new Entry.Finished(0)), 1);
    List<SearchResult.Counterexample> found =
        List.of(new SearchResult.Counterexample(new Violation(Property.AUDIT, "torn"), trace));
    for (SearchResult findings :
        List.of(
            new SearchResult(9, found, false, "a limit", 4, OptionalInt.empty(), List.of("a note")),
            new SearchResult(1, List.of(), true, null, 1, OptionalInt.of(0), List.of()))) {
      Decoder in = new Decoder(Messages.findings(findings).written());
      assertThat(in.constant(Messages.Kind.values())).isEqualTo(Messages.Kind.FINDINGS);
      assertThat(Messages.findings(in, layout)).isEqualTo(findings);
    }
  }
}
