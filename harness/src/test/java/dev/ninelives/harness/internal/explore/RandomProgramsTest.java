package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
      Jobs jobs = program(i).crashes(new CrashModel(i % 4 == 1, i % 2, false));
      Exploration tuned = jobs.prepare();
      SearchResult findings = Jobs.run(tuned, Exploration.NEVER);
      assertThat(findings.cutShort()).as(source(i)).isNull();
      PlainExplorer plain = new PlainExplorer(jobs.build(), tuned.space());

      Map<Property, Integer> shortest = new EnumMap<>(Property.class);
      findings
          .violations()
          .forEach(v -> shortest.put(v.violation().property(), v.trace().events()));
      assertThat(shortest).as(source(i)).isEqualTo(plain.shortest);
      if (shortest.isEmpty()) {
        assertThat(findings.mostSteps()).as(source(i)).hasValue(plain.mostSteps);
      }
      verdicts.add(Jobs.verdict(findings));
    }
    assertThat(verdicts).contains("none").hasSizeGreaterThan(6);
  }

  @Test
  void theSearchOverSetsAgreesWithTheSearchOverStates() throws IOException {
    RandomProgram.compile(folder, PROGRAMS, 5, true);
    int settledBySets = 0;
    int waiting = 0;
    for (int i = 0; i < PROGRAMS; i++) {
      for (CrashModel crashes :
          List.of(
              new CrashModel(false, 0, false),
              new CrashModel(i % 3 == 0, 1 + i % 2, false),
              new CrashModel(i % 3 == 1, CrashModel.UNBOUNDED, false))) {
        Jobs jobs = program(i).processes(crashes.budget() == 0 ? 3 : 2).crashes(crashes);
        if (i % 5 == 0) {
          jobs.checking(Property.WAIT_FREEDOM);
        }
        SearchResult states = Jobs.run(jobs.prepare(), Exploration.NEVER);
        SearchResult sets = Jobs.run(jobs.prepare(), 0);
        String what = crashes.describe() + "\n" + source(i);
        assertThat(states.cutShort()).as(what).isNull();
        assertThat(Jobs.verdict(sets)).as(what).isEqualTo(Jobs.verdict(states));
        assertThat(sets.mostSteps()).as(what).isEqualTo(states.mostSteps());
        boolean countsCrashes = crashes.budget() == 1 || crashes.budget() == 2;
        if (!countsCrashes && !jobs.build().shape().audits()) {
          assertThat(sets.states()).as(what).isEqualTo(states.states());
        }
        if (sets.violations().isEmpty() && sets.depth() == 0) {
          settledBySets++;
          waiting += sets.mostSteps().isEmpty() ? 1 : 0;
        }
      }
    }
    assertThat(settledBySets).isGreaterThan(PROGRAMS);
    assertThat(waiting).isPositive();
  }

  private Jobs program(int number) {
    return Jobs.of("P" + number, List.of(folder.toString()));
  }

  private String source(int number) throws IOException {
    return Files.readString(folder.resolve("P" + number + ".java")).replace("%", "%%");
  }
}
