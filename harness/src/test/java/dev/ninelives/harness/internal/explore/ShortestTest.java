package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.explored.Endings;
import dev.ninelives.explored.Waits;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts and lengths at the edges of a search: its start, the audit, its goal and its limit. */
class ShortestTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, false, audit(0)",
    "0, 3, 0, false, audit(3)",
    "3, 0, 0, false, audit(6)",
    "3, 0, 1, false, audit(4)",
    "3, 0, 2, false, audit(2)",
    "3, 0, 1, true, audit(1)",
    "3, 1, 1, true, audit(2)"
  })
  void theAuditStartsAsSoonAsAllHaveFinished(
      String run, String audit, int budget, boolean simultaneous, String verdict) {
    Jobs jobs =
        Jobs.of(Endings.Audited.class)
            .with(Map.of("run", run, "audit", audit, "fails", "1"))
            .crashes(new CrashModel(simultaneous, budget, false));
    SearchResult findings = assertBothSearchesSay(verdict, jobs);
    assertThat(findings.violations().get(0).trace().entries())
        .contains(new Entry.Finished(0), new Entry.Finished(1))
        .containsOnlyOnce(new Entry.Entered(2))
        .last()
        .isInstanceOfSatisfying(
            Entry.Failed.class, failed -> assertThat(failed.process()).isEqualTo(2));
    assertThat(findings.mostSteps()).isEmpty();
  }

  @Test
  void aCrashDoesNotBringTheAuditForwardWhileLivesHaveStepsLeft() {
    assertBothSearchesSay("audit(6)", Jobs.of(Endings.ThreeRaces.class).crashes(1));
  }

  @Test
  void theAuditsStepsCountForTheLongestLife() {
    Jobs jobs = Jobs.of(Endings.Audited.class).with(Map.of("run", "1", "audit", "3"));
    assertThat(assertBothSearchesSay("none", jobs).mostSteps()).hasValue(3);
  }

  @Test
  void aCrashMayComeBeforeTheAuditButNotDuringIt() {
    Jobs jobs = Jobs.of(Endings.Marked.class).crashes(1);
    assertBothSearchesSay("none", jobs);
    assertBothSearchesSay("audit(4)", jobs.with(Map.of("forbidden", "1")));
  }

  @ParameterizedTest
  @CsvSource({"1, audit(5)", "2, audit(8)", "3, audit(12)", "4, audit(12)"})
  void theAdversaryStrikesOnceForEachObjectWhileItsBudgetLasts(int budget, String verdict) {
    assertBothSearchesSay(
        verdict,
        Jobs.of(Endings.ThreeRaces.class)
            .processes(1)
            .crashes(new CrashModel(false, budget, true)));
  }

  @Test
  void aTimeOutMayComeWhileTheHolderIsOnlySlow() {
    assertBothSearchesSay(
        "mutual-exclusion(3)", Jobs.of(Waits.Lock.class).with(Map.of("on-time-out", "break-in")));
  }

  @Test
  void genericitySeesTheStepsOnObjects() {
    Jobs jobs = Jobs.of(Endings.Returning.class).checking(Property.GENERICITY);
    assertBothSearchesSay("none", jobs);
    assertBothSearchesSay("genericity(3)", jobs.crashes(1));
  }

  @ParameterizedTest
  @CsvSource({
    "decide, 3, 2, wait-freedom(2), validity(3) wait-freedom(2)",
    "decide, 2, 3, validity(2), validity(2) wait-freedom(3)",
    "throw, 3, 2, wait-freedom(2), wait-freedom(2)",
    "throw, 2, 3, wait-freedom(2), wait-freedom(2)"
  })
  void theShorterOfALoopAndAFaultComesFirst(
      String how, String slip, String turn, String first, String all) {
    Jobs jobs =
        Jobs.of(Endings.SlipOrLoop.class).with(Map.of("how", how, "slip", slip, "turn", turn));
    SearchResult everything = assertBothSearchesSay(all, jobs);
    assertThat(everything.violations().get(0).trace().events()).isEqualTo(2);
    assertThat(everything.complete()).isTrue();
    assertThat(everything.mostSteps()).isEmpty();
    assertThat(assertBothSearchesSay(first, jobs.goal(Job.Goal.FIRST_VIOLATION)).notes()).isEmpty();
  }

  @Test
  void aFaultOnTheVeryFirstEdgeKeepsItsStep() {
    assertBothSearchesSay(
        "validity(1)", Jobs.of(Endings.SlipOrLoop.class).processes(1).with(Map.of("slip", "1")));
  }

  @Test
  void aLifeHasABoundThoughItsCrashesHaveNone() {
    Jobs jobs = Jobs.of(Endings.Returning.class).crashes(CrashModel.UNBOUNDED);
    assertThat(assertBothSearchesSay("none", jobs).mostSteps()).hasValue(1);
  }

  @Test
  void aSearchWithNoTimeIsNoPass() {
    Jobs jobs = Jobs.of(Endings.Returning.class).limits(Job.Limits.NONE, 0, Job.Limits.NONE);
    assertThat(Jobs.verdict(jobs.explore()))
        .isEqualTo("unknown: the time limit of 0 s was reached");
  }

  @Test
  void aLoopInAnEndlessSpaceIsFoundBeforeTheLimit() {
    SearchResult findings =
        Jobs.of(Endings.LateSpin.class)
            .goal(Job.Goal.FIRST_VIOLATION)
            .limits(400, 60, Job.Limits.NONE)
            .explore();
    assertThat(Jobs.verdict(findings)).isEqualTo("wait-freedom(13)");
    assertThat(findings.cutShort()).isNull();
    assertThat(findings.complete()).isFalse();
  }

  @Test
  void thePartSearchedIsCheckedForLoopsAtTheLimit() {
    SearchResult findings =
        Jobs.of(Endings.LateSpin.class).limits(40, 60, Job.Limits.NONE).explore();
    assertThat(Jobs.verdict(findings)).isEqualTo("wait-freedom(13)");
    assertThat(findings.cutShort()).isEqualTo("the limit of 40 states was reached");
  }

  @Test
  void aLimitOfOneStateTooFewIsNoPass() {
    Jobs jobs = Jobs.of(Endings.Audited.class).with(Map.of("run", "3"));
    assertThat(assertBothSearchesSay("none", jobs.limits(16, 60, Job.Limits.NONE)).states())
        .isEqualTo(16);
    assertBothSearchesSay(
        "unknown: the limit of 15 states was reached", jobs.limits(15, 60, Job.Limits.NONE));
  }

  private static SearchResult assertBothSearchesSay(String verdict, Jobs jobs) {
    SearchResult bySets = Jobs.run(jobs.prepare(), 0);
    assertThat(Jobs.verdict(bySets)).as("over sets").isEqualTo(verdict);
    SearchResult findings = Jobs.run(jobs.prepare(), Exploration.NEVER);
    assertThat(Jobs.verdict(findings)).as("over states").isEqualTo(verdict);
    assertThat(bySets.mostSteps()).isEqualTo(findings.mostSteps());
    return findings;
  }
}
