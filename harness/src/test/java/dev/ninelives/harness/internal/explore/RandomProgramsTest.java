package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("ninelives.programs", 60);

  @TempDir Path folder;

  @Test
  void theGraphUnfoldsToTheTreeOfAPlainExplorer() throws IOException {
    RandomProgram.compile(folder, PROGRAMS, 4, false);
    Set<String> verdicts = new HashSet<>();
    for (int i = 0; i < PROGRAMS; i++) {
      verdicts.add(unfold(i, new CrashModel(i % 4 == 1, i % 2, false)));
    }
    assertThat(verdicts).contains("none").hasSizeGreaterThan(6);
  }

  @Test
  void soItDoesWithQuestionsFlushesPowerLossesAndVictimsThatStayDead() throws IOException {
    RandomProgram.compile(folder, PROGRAMS, 3, false, true);
    Set<String> verdicts = new HashSet<>();
    for (int i = 0; i < PROGRAMS; i++) {
      verdicts.add(unfold(i, variedCrashes(i)));
    }
    assertThat(verdicts).contains("none").hasSizeGreaterThan(4);
  }

  /**
   * Each new life multiplies the orders of acknowledgements, so two crashes come only where lives
   * are few.
   */
  private static CrashModel variedCrashes(int number) {
    CrashModel crashes = Jobs.variedCrashes(number, 1);
    return crashes.restart() && crashes.victims().isEmpty() ? crashes : crashes.withBudget(2);
  }

  private String unfold(int i, CrashModel crashes) throws IOException {
    Jobs jobs = program(i).crashes(crashes);
    Exploration tuned = jobs.prepare();
    SearchResult findings = Jobs.run(tuned, Exploration.NEVER);
    assertThat(findings.cutShort()).as(source(i)).isNull();
    PlainExplorer plain = new PlainExplorer(jobs.build(), tuned.space());
    Map<Property, Integer> shortest = new EnumMap<>(Property.class);
    findings.violations().forEach(v -> shortest.put(v.violation().property(), v.trace().events()));
    assertThat(shortest).as(source(i)).isEqualTo(plain.shortest);
    if (shortest.isEmpty()) {
      assertThat(findings.mostSteps()).as(source(i)).hasValue(plain.mostSteps);
    }
    return Jobs.verdict(findings);
  }

  @Test
  void theSearchOverSetsAgreesWithTheSearchOverStates() throws IOException {
    RandomProgram.compile(folder, PROGRAMS, 5, true);
    List<SearchResult> passes = new ArrayList<>();
    for (int i = 0; i < PROGRAMS; i++) {
      compareSearches(i, new CrashModel(false, 0, false), passes);
      compareSearches(i, new CrashModel(i % 3 == 0, 1 + i % 2, false), passes);
      compareSearches(i, new CrashModel(i % 3 == 1, CrashModel.UNBOUNDED, false), passes);
    }
    assertThat(passes).hasSizeGreaterThan(PROGRAMS).anyMatch(one -> one.mostSteps().isEmpty());
  }

  @Test
  void soTheyDoWithQuestionsFlushesPowerLossesAndVictimsThatStayDead() throws IOException {
    RandomProgram.compile(folder, PROGRAMS, 4, true, true);
    List<SearchResult> passes = new ArrayList<>();
    for (int i = 0; i < PROGRAMS; i++) {
      compareSearches(i, variedCrashes(i), passes);
    }
    assertThat(passes).hasSizeGreaterThan(PROGRAMS / 4);
  }

  /** Adds to {@code passes} if the search over sets settled the program. */
  private void compareSearches(int i, CrashModel crashes, List<SearchResult> passes)
      throws IOException {
    Jobs jobs = program(i).processes(crashes.budget() == 0 ? 3 : 2).crashes(crashes);
    if (i % 5 == 0) {
      jobs.checking(Property.WAIT_FREEDOM);
    }
    SearchResult states = Jobs.run(jobs.prepare(), Exploration.NEVER);
    Exploration overSets = jobs.prepare();
    SearchResult sets = Jobs.run(overSets, 0);
    String what = crashes.describe() + "\n" + source(i);
    assertThat(states.cutShort()).as(what).isNull();
    assertThat(Jobs.verdict(sets)).as(what).isEqualTo(Jobs.verdict(states));
    assertThat(sets.mostSteps()).as(what).isEqualTo(states.mostSteps());
    assertThat(sets.depth()).as(what).isGreaterThanOrEqualTo(states.depth());
    boolean countsCrashes = crashes.budget() == 1 || crashes.budget() == 2;
    if (!countsCrashes && !jobs.build().shape().audits()) {
      assertThat(sets.states()).as(what).isEqualTo(states.states());
    }
    if (sets.violations().isEmpty() && overSets.space().graph().expanded() == 0) {
      passes.add(sets);
    }
    if (!states.violations().isEmpty()) {
      jobs.goal(Job.Goal.FIRST_VIOLATION);
      assertThat(Jobs.verdict(Jobs.run(jobs.prepare(), 0)))
          .as(what)
          .isEqualTo(Jobs.verdict(Jobs.run(jobs.prepare(), Exploration.NEVER)));
    }
  }

  private Jobs program(int number) {
    return Jobs.of("P" + number, List.of(folder.toString()));
  }

  private String source(int number) throws IOException {
    return Files.readString(folder.resolve("P" + number + ".java")).replace("%", "%%");
  }
}
