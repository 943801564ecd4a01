package dev.ninelives.harness.internal.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.explored.Machine;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.instrument.RewritingLoader;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.search.Search;
import dev.ninelives.harness.internal.explore.search.SearchLimits;
import dev.ninelives.harness.internal.explore.sets.SetSearch;
import dev.ninelives.harness.internal.explore.sets.ShortestSearch;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Asks the search over sets alone, so that the search over states cannot make up for it. */
class SetSearchTest {
  private static final List<Class<?>> KINDS =
      List.of(Machine.Deciding.class, Machine.Working.class, Machine.Audited.class);

  private final ClassLoader context = Thread.currentThread().getContextClassLoader();
  private final RewritingLoader loader;

  SetSearchTest() throws IOException {
    loader = new RewritingLoader(new SubjectLoaders(ClassPaths.holding(Machine.class.getName())));
  }

  @AfterEach
  void restoreTheContextLoader() {
    Thread.currentThread().setContextClassLoader(context);
  }

  @Test
  void withoutLoopsItFindsEveryStateAndEveryViolation() {
    Set<Property> broken = EnumSet.noneOf(Property.class);
    for (int seed = 0; seed < 90; seed++) {
      SetSearch.Result result = checked(machine(seed, 4, false));
      assertThat(result).as("seed %d", seed).isNotNull();
      broken.addAll(result.broken());
    }
    assertThat(broken)
        .contains(Property.AGREEMENT, Property.VALIDITY, Property.MUTUAL_EXCLUSION, Property.AUDIT);
  }

  @Test
  void withLoopsItSettlesOnlyWhatCannotHang() {
    int open = 0;
    int waiting = 0;
    for (int seed = 0; seed < 300; seed++) {
      Property liveness = seed % 4 == 0 ? Property.WAIT_FREEDOM : Property.PROGRESS;
      SetSearch.Result result = checked(machine(seed, 3, true).checking(liveness));
      open += result == null ? 1 : 0;
      waiting += result != null && result.mostSteps().isEmpty() ? 1 : 0;
    }
    assertThat(open).isGreaterThan(30);
    assertThat(waiting).isGreaterThan(10);
  }

  @Test
  void itFindsEveryStateUnderPowerLossesAndWithVictimsThatStayDead() {
    for (int seed = 0; seed < 60; seed++) {
      CrashModel crashes = Jobs.variedCrashes(seed, seed % 5 == 0 ? CrashModel.UNBOUNDED : 2);
      assertThat(checked(machine(seed, 3, false).processes(2).crashes(crashes)))
          .as("seed %d", seed)
          .isNotNull();
    }
  }

  @Test
  void theShortestSearchFindsTheLengthsOfTheSearchOverStates() {
    int traced = 0;
    int hanging = 0;
    for (int seed = 0; seed < 240; seed++) {
      Jobs jobs = machine(seed, 4, seed % 2 == 0).checking(Property.PROGRESS);
      Job job =
          (seed % 5 < 2 ? jobs.processes(2).crashes(Jobs.variedCrashes(seed, 2)) : jobs).build();
      Automata automata = new Automata(job.subject(), job.shape(), loader);
      ShortestSearch.Result result =
          new ShortestSearch(transitions(job, automata), job.shape(), job.crashes(), new GoOn())
              .run();
      Map<Property, Integer> lengths = new EnumMap<>(Property.class);
      new Search(job, automata, checks(job), new SearchLimits(job.limits()))
          .run(Exploration.NEVER)
          .violations()
          .forEach(found -> lengths.put(found.violation().property(), found.trace().events()));
      if (lengths.remove(Property.PROGRESS) != null) {
        assertThat(result.progresses()).as("seed %d", seed).isFalse();
        hanging++;
      }
      Map<Property, Integer> overSets = new EnumMap<>(Property.class);
      result.moves().forEach((property, moves) -> overSets.put(property, moves.size()));
      assertThat(overSets).as("seed %d", seed).isEqualTo(lengths);
      assertThat(result.states())
          .as("seed %d", seed)
          .isEqualTo(PlainCount.of(job, transitions(job, automata)));
      traced += lengths.size();
    }
    assertThat(traced).isGreaterThan(30);
    assertThat(hanging).isGreaterThan(10);
  }

  @Test
  void violationsThatTheSetsShowAreTracedWithoutListingStates() {
    int traced = 0;
    for (int seed = 0; seed < 120; seed++) {
      Jobs jobs = machine(seed, 4, seed % 4 == 0).goal(Job.Goal.FIRST_VIOLATION);
      if (seed % 5 < 2) {
        jobs.processes(2).crashes(Jobs.variedCrashes(seed, 2));
      }
      Exploration overSets = jobs.prepare();
      SearchResult findings = Jobs.run(overSets, 0);
      assertThat(Jobs.verdict(findings))
          .as("seed %d", seed)
          .isEqualTo(Jobs.verdict(Jobs.run(jobs.prepare(), Exploration.NEVER)));
      boolean listed = overSets.space().graph().expanded() > 0;
      traced += listed ? 0 : findings.violations().size();
    }
    assertThat(traced).isGreaterThan(15);
  }

  @Test
  void setsOfMoreThanSixtyFourLocalStatesStayApart() {
    for (int seed = 0; seed < 4; seed++) {
      Jobs jobs = machine(3 * seed + 1, 18, false).processes(2).crashes(0);
      assertThat(checked(jobs)).as("seed %d", seed).isNotNull();
    }
  }

  @Test
  void crashesThatAnAdversaryPlacesAreLeftToTheSearchOverStates() {
    assertThat(checked(machine(0, 3, false).crashes(new CrashModel(false, 1, true)))).isNull();
  }

  @Test
  void listenerHearsOfALongSearchAndMayEndIt() {
    Job job = Jobs.figure2(3, 2, 2).build();
    SetSearch.Listener impatient =
        new GoOn() {
          @Override
          public void check(long products, int crashesSpent) {
            throw new InconclusiveException("enough after " + products);
          }
        };
    Automata automata = new Automata(job.subject(), job.shape(), loader);
    assertThatThrownBy(() -> search(job, transitions(job, automata), impatient))
        .hasMessage("enough after 256");
  }

  private static Jobs machine(int seed, int lines, boolean loops) {
    SplittableRandom random = new SplittableRandom(seed);
    int budget = List.of(0, 1, 2, CrashModel.UNBOUNDED).get(random.nextInt(4));
    return Jobs.of(KINDS.get(seed % 3))
        .with(Map.of("seed", "" + seed, "lines", "" + lines, "loops", loops ? "1" : "0"))
        .processes(budget == 0 ? 3 : 2)
        .crashes(new CrashModel(random.nextInt(3) == 0, budget, false));
  }

  /** Returns the result, if there is one, once two searches over states have confirmed it. */
  private SetSearch.@Nullable Result checked(Jobs jobs) {
    Job job = jobs.build();
    Automata automata = new Automata(job.subject(), job.shape(), loader);
    TransitionTable transitions = transitions(job, automata);
    SetSearch.Result result = search(job, transitions, new GoOn());
    if (result != null) {
      SearchResult findings =
          new Search(job, automata, checks(job), new SearchLimits(job.limits()))
              .run(Exploration.NEVER);
      String what = job.subject().parameters().toString();
      assertThat(findings.complete()).as(what).isTrue();
      assertThat(findings.violations().stream().map(found -> found.violation().property()))
          .as(what)
          .containsExactlyInAnyOrderElementsOf(result.broken());
      assertThat(result.depth()).as(what).isGreaterThanOrEqualTo(findings.depth());
      assertThat(result.states()).as(what).isEqualTo(PlainCount.of(job, transitions));
      if (result.broken().isEmpty()) {
        assertThat(result.mostSteps()).as(what).isEqualTo(findings.mostSteps());
      }
    }
    return result;
  }

  private static SetSearch.@Nullable Result search(
      Job job, TransitionTable transitions, SetSearch.Listener listener) {
    return SetSearch.run(transitions, job.shape(), job.crashes(), checks(job).liveness(), listener);
  }

  private static TransitionTable transitions(Job job, Automata automata) {
    return new TransitionTable(automata, job.shape().layout(), checks(job).start(), job.crashes());
  }

  private static Checks checks(Job job) {
    return Checks.of(job.properties(), job.subject(), job.shape().layout(), List.of());
  }

  private static class GoOn implements SetSearch.Listener {
    @Override
    public void check(long products, int crashesSpent) {}

    @Override
    public boolean goOnAfter(Property broken) {
      return true;
    }
  }
}
