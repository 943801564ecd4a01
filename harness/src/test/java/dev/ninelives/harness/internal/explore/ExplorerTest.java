package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.explored.Quirks;
import dev.ninelives.explored.Waits;
import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.graph.Graph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.search.Space;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.objects.protocols.TasConsensus;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  private static final long NONE = Job.Limits.NONE;

  @Test
  void winnerThatCrashesComesBackAsLoser() {
    SearchResult findings = Jobs.of(TasConsensus.class).crashes(1).exploreInChild();
    assertThat(Jobs.verdict(findings)).isEqualTo("agreement(7) validity(6)");
    assertThat(findings.violations().get(0).trace().entries())
        .filteredOn(Entry.ObjectStep.class::isInstance)
        .allSatisfy(
            step -> assertThat(((Entry.ObjectStep) step).site()).startsWith("TasConsensus.java:"));
  }

  @Test
  void theGoalSaysWhenToStop() {
    Jobs jobs = Jobs.of(TasConsensus.class).crashes(1);
    assertThat(Jobs.verdict(jobs.goal(Job.Goal.FIRST_VIOLATION).explore()))
        .isEqualTo("validity(6)");
    assertThat(Jobs.verdict(jobs.goal(Job.Goal.until(Property.AGREEMENT)).explore()))
        .isEqualTo("agreement(7) validity(6)");
    assertThat(jobs.goal(Job.Goal.until(Property.WAIT_FREEDOM)).explore().complete()).isTrue();
  }

  @Test
  void bothSearchesCountTheStatesOfFigure2() {
    Jobs jobs = Jobs.figure2(3, 1, 1);
    Exploration byStates = jobs.prepare();
    SearchResult all = Jobs.run(byStates, Exploration.NEVER);
    SearchResult bySets = Jobs.run(jobs.prepare(), 0);
    assertThat(all.states()).isEqualTo(15207); // As SPIN counts them.
    assertThat(bySets.states()).isBetween(all.states() / 2, all.states());
    assertThat(bySets.mostSteps()).isEqualTo(all.mostSteps()).hasValue(13);
  }

  @Test
  void aViolationThatTheSetsShowIsStillTheShortest() {
    Jobs jobs = Jobs.figure2(2, 3, 4).goal(Job.Goal.FIRST_VIOLATION);
    assertThat(Jobs.verdict(Jobs.run(jobs.prepare(), 0))).isEqualTo("wait-freedom(22)");
  }

  @Test
  void theLimitOnStatesGivesTheDepthCovered() {
    for (long limit : new long[] {1_000, 50_000}) {
      SearchResult findings = Jobs.figure2(3, 2, 2).limits(limit, 60, NONE).explore();
      assertThat(Jobs.verdict(findings))
          .matches("unknown: the limit of \\d+,000 states was reached");
      assertThat(findings.depth()).isBetween(5, 25);
    }
  }

  @Test
  void theLimitOnTimeGivesUnknownAndProgressShowsTheWork() {
    List<String> reports = new ArrayList<>();
    Job job = Jobs.figure2(6, 6, 6).limits(NONE, 1, NONE).build();
    SearchResult findings = Explorer.explore(job, (done, total, status) -> reports.add(status));
    assertThat(Jobs.verdict(findings)).isEqualTo("unknown: the time limit of 1 s was reached");
    assertThat(reports).anyMatch(line -> line.matches(".*states, [0-9,]+/s, depth \\d+.*"));
  }

  @Test
  void theLimitOnMemoryGivesUnknown() {
    SearchResult findings = Jobs.figure2(6, 6, 6).limits(NONE, 600, 24 << 20).exploreInChild();
    assertThat(Jobs.verdict(findings)).isEqualTo("unknown: the memory limit of 24 MiB was reached");
    assertThat(findings.depth()).isGreaterThan(5);
  }

  @Test
  void anEndlessSpaceIsUnknown() {
    SearchResult findings = quirk("count").limits(500, 60, NONE).explore();
    assertThat(Jobs.verdict(findings)).startsWith("unknown: the limit of 500 states");
  }

  @Test
  void aLoopWithoutStepsIsUnknownAndItsJvmIsGone() {
    SearchResult findings = quirk("busy").silence(2).exploreInChild();
    assertThat(Jobs.verdict(findings)).contains("unknown", "without taking a step");
    assertThat(
            ProcessHandle.current().children().map(child -> child.info().commandLine().orElse("")))
        .noneMatch(line -> line.contains("ExplorerMain"));
  }

  @Test
  void theCodeMayPrintAndGetsItsJvmOptions() {
    assertThat(Jobs.verdict(quirk("print").exploreInChild())).isEqualTo("none");
    assertThat(
            Jobs.verdict(
                quirk("flag").jvmOptions("-Dquirks.exit=true", "-XX:+UseG1GC").exploreInChild()))
        .isEqualTo("wait-freedom(2)");
    assertThat(Jobs.verdict(quirk("flag").jvmOptions("-XX:+NoSuchFlag").exploreInChild()))
        .contains("unknown", "NoSuchFlag");
  }

  @Test
  void aModelJudgesTheOperations() {
    Jobs jobs = Jobs.of(Waits.LostUpdate.class).model(Waits.Count.class.getName());
    assertThat(Jobs.verdict(jobs.exploreInChild())).isEqualTo("durable-linearizability(4)");
    assertThat(Jobs.verdict(jobs.processes(1).crashes(2).explore())).isEqualTo("none");
    assertThatThrownBy(jobs.model("queue")::exploreInChild)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("increment");
  }

  @Test
  void theCoverTakesEveryTransition() {
    Jobs jobs = Jobs.of(TasConsensus.class).crashes(2);
    Exploration exploration = jobs.prepare();
    Jobs.run(exploration, Exploration.NEVER);
    Space space = exploration.space();
    Graph graph = space.graph();
    BitSet taken = new BitSet();
    try (Cover cover = new Cover(jobs.build(), Progress.NONE)) {
      long traces = 0;
      for (Trace trace = cover.next(); trace != null; trace = cover.next(), traces++) {
        int state = 0;
        for (Entry event : trace.entries().stream().filter(Entry::isEvent).toList()) {
          int edge = graph.firstEdge(state);
          while (!space.entries(edge, List::of).contains(event)) {
            assertThat(++edge).isLessThan(graph.endEdge(state));
          }
          taken.set(edge);
          state = graph.target(edge);
        }
      }
      assertThat(cover.transitions()).isEqualTo(graph.edges()).isEqualTo(taken.cardinality());
      assertThat(cover.traces()).isEqualTo(traces).isLessThan(graph.edges());
    }
  }

  private static Jobs quirk(String action) {
    return Jobs.of(Quirks.class).with(Map.of("does", action));
  }
}
