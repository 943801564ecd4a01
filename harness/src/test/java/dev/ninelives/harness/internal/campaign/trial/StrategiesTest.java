package dev.ninelives.harness.internal.campaign.trial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The strategies find what there is to find, and nothing else. */
class StrategiesTest {
  @TempDir Path folder;

  private SimulatedTrials trials(String yaml) {
    return new SimulatedTrials(SimulatedTrials.load(folder, "a", yaml));
  }

  private SimulatedTrials trials(
      String protocol, String parameters, int processes, String model, int budget) {
    return trials(
        "protocol: %s\nparameters: %s\nprocesses: %d\ncrashes: {model: %s, budget: %d}"
            .formatted(protocol, parameters, processes, model, budget));
  }

  private static Map<Violation.Group, Counterexample> best(List<Outcome> outcomes) {
    Map<Violation.Group, Counterexample> best = new TreeMap<>();
    outcomes.forEach(outcome -> Counterexample.offer(outcome, best));
    return best;
  }

  private static List<Entry> crashesOf(Outcome outcome) {
    return outcome.trace().entries().stream().filter(Entry.Crash.class::isInstance).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tas-consensus      | {}                | 2 | independent  | 0
      cas-consensus      | {}                | 3 | independent  | 4
      yielding-cas       | {}                | 2 | simultaneous | 4
      golab-simultaneous | {base: tas}       | 2 | simultaneous | 4
      golab-independent  | {base: tas, f: 2} | 2 | independent  | 2
      golab-independent  | {base: cas, f: 1} | 3 | simultaneous | 1
      """)
  void randomFindsNothingWhereThereIsNothingAndSpendsItsBudget(
      String protocol, String parameters, int processes, String model, int budget) {
    SimulatedTrials trials = trials(protocol, parameters, processes, model, budget);

    List<Outcome> outcomes = trials.run(trials.random(1_000, 1));

    assertThat(best(outcomes)).isEmpty();
    assertThat(outcomes)
        .allMatch(one -> crashesOf(one).size() <= budget)
        .filteredOn(one -> crashesOf(one).size() == budget)
        .hasSizeGreaterThan(500);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tas-consensus      | {}          | simultaneous | 1 | agreement    | 7
      tas-consensus      | {}          | independent  | 1 | validity     | 6
      golab-simultaneous | {base: tas} | independent  | 1 | agreement    | 15
      golab-independent  | {f: 1}      | independent  | 2 | wait-freedom | 9
      """)
  void bothFindTheViolationAndItsScriptRepeatsIt(
      String protocol,
      String parameters,
      String model,
      int budget,
      String broken,
      int fewestEvents) {
    SimulatedTrials trials = trials(protocol, parameters, 2, model, budget);
    Property property =
        Arrays.stream(Property.values())
            .filter(one -> one.label().equals(broken))
            .findFirst()
            .orElseThrow();

    Counterexample swept =
        best(trials.run(trials.sweep(budget == 1 ? 2 : 0))).get(new Violation.Group(property, ""));
    Counterexample drawn =
        best(trials.run(trials.random(2_000, 1))).get(new Violation.Group(property, ""));

    assertThat(swept.events()).isEqualTo(fewestEvents);
    assertThat(trials.run(swept.script()).trace()).isEqualTo(swept.trace());
    assertThat(trials.run(drawn.script()).trace()).isEqualTo(drawn.trace());
  }

  @Test
  void randomTrialDependsOnItsSeedAndNumberAlone() {
    SimulatedTrials trials = trials("protocol: golab-independent");
    List<Outcome> all = trials.run(trials.random(50, 7));
    List<Outcome> last = new ArrayList<>();

    trials.run(trials.random(1_000, 7).plan(49), last::add);

    assertThat(last).containsExactly(all.get(49));
    assertThat(new HashSet<>(all)).hasSizeGreaterThan(25);
    assertThat(trials.run(trials.random(50, 8))).isNotEqualTo(all);
  }

  @Test
  void adversaryCrashesOnlyTheFirstProcessAndOnlyAfterATestAndSet() {
    SimulatedTrials trials =
        trials(
            "protocol: golab-independent\nparameters: {f: 2}\ncrashes: {adversary: first-access, budget: 2}");

    for (Outcome outcome : trials.run(trials.random(200, 1))) {
      List<Entry> events = outcome.trace().entries().stream().filter(Entry::isEvent).toList();
      assertThat(crashesOf(outcome)).containsExactly(new Entry.Crash(0), new Entry.Crash(0));
      for (int i = 0; i < events.size(); i++) {
        if (events.get(i) instanceof Entry.Crash) {
          assertThat(events.get(i - 1).process()).isZero();
          assertThat(outcome.trace().describe(events.get(i - 1))).contains("testAndSet");
        }
      }
    }
  }

  @Test
  void sweepCrashesEveryLifeAfterEveryStep() {
    SimulatedTrials trials = trials("golab-independent", "{f: 2}", 2, "independent", 2);
    Set<List<Entry>> crashed = new HashSet<>();
    Set<List<Entry>> crashable = new HashSet<>();

    for (Outcome outcome : trials.run(trials.sweep(0))) {
      List<Entry> events = outcome.trace().entries().stream().filter(Entry::isEvent).toList();
      for (int i = 0, crashes = 0; i < events.size() && crashes < 2; i++) {
        if (events.get(i) instanceof Entry.Crash) {
          crashed.add(events.subList(0, i));
          crashes++;
        } else {
          crashable.add(events.subList(0, i + 1));
        }
      }
    }

    assertThat(crashed).hasSizeGreaterThan(300).isEqualTo(crashable);
  }

  /** Its recovery is far longer than its work, and breaks if it is killed near its end. */
  static final class LongRecovery implements Workload {
    private final Register count;

    LongRecovery(Memory memory) {
      count = memory.register("N", 0);
    }

    @Override
    public void run(Life life) {
      count.read();
    }

    @Override
    public void recover(Life life) {
      if (count.read() == 57) {
        throw new IllegalStateException("killed at 57");
      }
      for (int i = 0; i < 60; i++) {
        count.write(i);
      }
    }
  }

  @Test
  void sweepCrashesALongRecoveryAtEveryStepToo() {
    SimulatedTrials trials = trials(LongRecovery.class.getName(), "{}", 1, "independent", 2);

    assertThat(
            best(trials.run(trials.sweep(-1)))
                .get(new Violation.Group(Property.PROGRESS, ""))
                .violation()
                .message())
        .contains("killed at 57");
  }

  /** A spin lock that a restarted holder frees, or forgets to. */
  static final class SpinLock implements Workload {
    private final CompareAndSwap holder;
    private final boolean frees;

    SpinLock(Memory memory, Parameters parameters) {
      holder = memory.compareAndSwap("lock");
      frees = parameters.integer("frees", 0) == 1;
    }

    @Override
    public void run(Life life) {
      if (frees) {
        holder.compareAndSet(life.process(), Memory.EMPTY);
      }
      while (!holder.compareAndSet(Memory.EMPTY, life.process())) {
        Thread.onSpinWait();
      }
      life.enter();
      life.leave();
      holder.compareAndSet(life.process(), Memory.EMPTY);
    }
  }

  @Test
  void waitingForALiveProcessIsNoHangButWaitingForADeadLifeIs() {
    String lock = "protocol: " + SpinLock.class.getName() + "\nlimits: {steps: 100}\n";
    SimulatedTrials mended = trials(lock + "parameters: {frees: 1}");
    SimulatedTrials broken = trials(lock);

    assertThat(best(mended.run(mended.random(300, 1)))).isEmpty();
    assertThat(best(mended.run(mended.sweep(1)))).isEmpty();
    Map<Violation.Group, Counterexample> found = best(broken.run(broken.sweep(0)));
    assertThat(found).containsOnlyKeys(new Violation.Group(Property.PROGRESS, ""));
    assertThat(found.get(new Violation.Group(Property.PROGRESS, "")).violation().message())
        .contains("waits on lock", "in a life that was killed");
  }
}
