package dev.ninelives.harness.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.ledger.Ledger;
import dev.ninelives.harness.internal.campaign.ledger.Merge;
import dev.ninelives.harness.internal.campaign.ledger.ShardNumber;
import dev.ninelives.harness.internal.campaign.ledger.Shards;
import dev.ninelives.harness.internal.campaign.ledger.SuitePosition;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.SimulatedTrials;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.report.result.Finding;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A campaign that was resumed is the whole campaign, and so are its shards when merged. */
class LedgerTest {
  private static final String BROKEN = "protocol: tas-consensus\ntrials: 200\nexpect: agreement\n";
  private static final String SOUND = "protocol: cas-consensus\ntrials: 200\n";
  private static final long NEVER = -1;
  private static final int UNITS_IN_A_CHUNK = 32;

  @TempDir Path folder;
  private final List<Long> unitsRun = new ArrayList<>();

  /** The unit at which a campaign is cut short. */
  private long interruptedAt = NEVER;

  /** The unit whose trial gets no verdict. */
  private long silentAt = NEVER;

  /** Runs simulated trials, and keeps the ledger in {@code out/a}. */
  private Result run(String yaml, String out, CampaignOptions options) {
    LoadedScenario loaded = SimulatedTrials.load(folder, "a", yaml);
    SimulatedTrials trials = new SimulatedTrials(loaded);
    ResultBuilder builder = new ResultBuilder(loaded, options.share().isShard());
    try (ScenarioOutput output =
        new OutputFolder(folder.resolve(out)).claim("a", loaded.scenario().file())) {
      CheckpointedRun checkpoints =
          new CheckpointedRun(loaded, options, output, builder, Progress.NONE);
      Strategy strategy =
          yaml.contains("sweep") ? trials.sweep(1) : trials.random(checkpoints.trials(), 1);
      try {
        checkpoints.run(
            strategy.units(),
            UNITS_IN_A_CHUNK,
            "(simulated)",
            () -> new CountsBuilder(loaded, 1),
            (units, more, counts) -> {
              List<Long> chunk = units.boxed().toList();
              for (long unit : chunk) {
                if (unit == interruptedAt) {
                  throw new InconclusiveException("interrupted");
                }
                unitsRun.add(unit);
                trials.run(
                    strategy.plan(unit),
                    outcome -> {
                      counts.add(outcome);
                      Counterexample.offer(outcome, checkpoints.counterexamples());
                    });
              }
              return chunk.contains(silentAt) ? "a life is silent" : null;
            },
            () -> {});
      } catch (InconclusiveException e) {
        builder.leaveOpen(e.getMessage());
      }
      for (Counterexample found : checkpoints.counterexamples().values()) {
        Path replay =
            output.write(found.violation().property().label() + ".yaml", found.script().text());
        builder.add(
            new Finding(
                found.violation(), found.trace(), Finding.Standing.CONFIRMED, replay, null));
      }
      checkpoints.save(builder.result());
      return builder.result();
    }
  }

  private Result resume(String yaml, String out) {
    interruptedAt = NEVER;
    silentAt = NEVER;
    unitsRun.clear();
    return run(
        yaml, out, new CampaignOptions(ShardNumber.WHOLE, SuitePosition.ALONE, null, true, false));
  }

  private void runShard(String yaml, String out, String shard) {
    run(
        yaml,
        out,
        new CampaignOptions(ShardNumber.parse(shard), SuitePosition.ALONE, null, false, false));
  }

  private List<List<Shards.Shard>> gather(String... outs) {
    return Shards.gather(Stream.of(outs).map(folder::resolve).toList());
  }

  private Result merge(String... outs) {
    return Merge.of(gather(outs).get(0), new OutputFolder(folder.resolve("merged")));
  }

  private static void assertSameCampaign(Result actual, Result whole) {
    assertThat(actual.counts()).isEqualTo(whole.counts());
    assertThat(actual.covered()).isEqualTo(whole.covered());
    assertThat(actual.verdict()).isEqualTo(whole.verdict());
    assertThat(actual.violations())
        .map(Finding::trace)
        .isEqualTo(whole.violations().stream().map(Finding::trace).toList());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "31, 0", "32, 32", "199, 192"})
  void interruptedCampaignResumesAtItsLastWholeChunk(long unit, long resumesAt) {
    for (String yaml : List.of(BROKEN, SOUND)) {
      Result whole = run(yaml, "whole", CampaignOptions.WHOLE);
      interruptedAt = unit;
      assertThat(run(yaml, "cut", CampaignOptions.WHOLE).verdict()).isNotEqualTo(Verdict.PASS);
      assertThat(Ledger.read(folder.resolve("cut/a")).percentDone()).isEqualTo(resumesAt / 2);

      assertSameCampaign(resume(yaml, "cut"), whole);
      assertThat(unitsRun).isEqualTo(LongStream.range(resumesAt, 200).boxed().toList());
    }
  }

  /** Saves a ledger as release 0.1.0 did before its first trial, or else as this one does. */
  private boolean beginsGuided(String shard, boolean resume, boolean asRelease) {
    LoadedScenario loaded = SimulatedTrials.load(folder, "a", "protocol: cas-consensus");
    ShardNumber share = ShardNumber.parse(shard);
    ResultBuilder builder = new ResultBuilder(loaded, true);
    String suffix = ".shard-" + shard.replace("/", "-of-");
    try (ScenarioOutput output =
        new OutputFolder(folder.resolve("out")).claim("a", loaded.scenario().file(), suffix)) {
      CampaignOptions options =
          new CampaignOptions(share, SuitePosition.ALONE, null, resume, false);
      CheckpointedRun run = new CheckpointedRun(loaded, options, output, builder, Progress.NONE);
      run.save(builder.result());
      if (asRelease) {
        new Ledger(
                Fingerprints.of(loaded, false),
                share,
                SuitePosition.ALONE,
                0,
                0,
                "",
                builder.result(),
                Map.of(),
                Map.of())
            .write(output);
      }
      return run.isGuided();
    }
  }

  @Test
  void shardsOfTheReleaseResumeWithItsTrialsAlsoThoseThatHadNotBegun() {
    beginsGuided("2/3", false, true);

    assertThat(beginsGuided("1/3", true, false)).isFalse();
    assertThat(beginsGuided("2/3", true, false)).isFalse();
    assertThat(gather("out").get(0)).hasSize(2);
  }

  @Test
  void newShardIsRefusedBesideOneOfTheRelease() {
    beginsGuided("2/3", false, true);

    assertThat(beginsGuided("1/3", false, false)).isTrue();
    assertThat(beginsGuided("1/3", true, false)).isTrue();
    assertThatThrownBy(() -> gather("out")).hasMessageContaining("keys or release differ");
  }

  @Test
  void mergeNamesTheBackendsOfItsShards() {
    runShard(SOUND + "backend: container\nimage: mine:1\n", "one", "1/2");
    runShard(SOUND, "two", "2/2");

    Result merged = merge("one", "two");

    assertThat(merged.about().image()).isEqualTo("mine:1");
    assertThat(merged.notes()).containsExactly("some shards had another backend: local");
  }

  @Test
  void trialWithoutAVerdictIsRunAgainAndNoOtherIsCountedTwice() {
    Result whole = run(SOUND, "whole", CampaignOptions.WHOLE);
    silentAt = 70;
    assertThat(run(SOUND, "open", CampaignOptions.WHOLE).verdict()).isEqualTo(Verdict.UNKNOWN);

    assertSameCampaign(resume(SOUND, "open"), whole);
    assertThat(unitsRun).contains(70L);
  }

  @Test
  void finishedCampaignResumesWithoutATrialWhateverItsLanes() {
    Result whole = run(BROKEN, "out", CampaignOptions.WHOLE);

    assertSameCampaign(resume(BROKEN + "lanes: 7", "out"), whole);
    assertThat(whole.broken()).containsExactlyInAnyOrder(Property.AGREEMENT, Property.VALIDITY);
    assertThat(unitsRun).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seed: 2",
        "processes: 3",
        "proposals: [1, 2]",
        "crashes: {budget: 2}",
        "crashes: {model: simultaneous}",
        "strategy: sweep",
        "limits: {steps: 99}",
        "jvm-options: [-Dx]",
        "properties: [progress]",
        "expect: agreement"
      })
  void campaignWithOtherKeysIsNotResumed(String key) {
    run(SOUND, "out", CampaignOptions.WHOLE);

    assertThatThrownBy(() -> resume(SOUND + key, "out"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("other code or keys");
  }

  @Test
  void failFastStopsAtTheFirstChunkThatSettlesTheExpectation() {
    CampaignOptions failFast =
        new CampaignOptions(ShardNumber.WHOLE, SuitePosition.ALONE, null, false, true);

    Result broken = run(BROKEN, "broken", failFast);

    assertThat(broken.broken()).contains(Property.AGREEMENT);
    assertThat(broken.counts().trials()).isLessThan(100);
    assertThat(run(SOUND, "sound", failFast).counts().trials()).isEqualTo(200);
  }

  @Test
  void timeThatRunsOutEndsRandomTrialsButLeavesASweepOpen() {
    CampaignOptions noTime =
        new CampaignOptions(ShardNumber.WHOLE, SuitePosition.ALONE, Duration.ZERO, false, false);

    Result sweep = run("protocol: golab-independent\nstrategy: sweep", "sweep", noTime);

    assertThat(run(SOUND, "random", noTime).verdict()).isEqualTo(Verdict.PASS);
    assertThat(sweep.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(sweep.reason()).contains("--for");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {BROKEN, SOUND, BROKEN + "strategy: sweep", "protocol: cas-consensus\ntrials: 2"})
  void shardsRunEachUnitOnceAndMergeToTheWholeCampaign(String yaml) {
    Result whole = run(yaml, "whole", CampaignOptions.WHOLE);
    List<Long> allUnits = List.copyOf(unitsRun);
    unitsRun.clear();
    for (int shard = 1; shard <= 3; shard++) {
      runShard(yaml, "part" + shard, shard + "/3");
    }

    Result merged = merge("part3", "part1", "part2");

    assertThat(unitsRun).containsExactlyInAnyOrderElementsOf(allUnits);
    assertSameCampaign(merged, whole);
    for (Finding finding : merged.violations()) {
      assertThat(finding.replay())
          .startsWith(folder.resolve("merged"))
          .hasSameTextualContentAs(
              folder.resolve("whole/a").resolve(finding.replay().getFileName()));
    }
  }

  @Test
  void missingOrUnfinishedShardIsNamedAndNeverPasses() {
    runShard(SOUND, "part1", "1/3");
    interruptedAt = 101;
    runShard(SOUND, "part3", "3/3");

    Result merged = merge("part1", "part3");

    assertThat(merged.verdict()).isEqualTo(Verdict.UNKNOWN);
    assertThat(merged.reason())
        .isEqualTo("shard 2/3 is missing; shard 3/3 is unfinished: interrupted");
  }

  @Test
  void repeatedTruncatedChangedAndForeignShardsAreRefusedByName() throws IOException {
    runShard(BROKEN, "part1", "1/2");
    runShard(BROKEN + "seed: 2", "foreign", "2/2");
    runShard(BROKEN, "third", "3/3");
    runShard(BROKEN, "edited", "2/2");
    Files.writeString(folder.resolve("edited/a/agreement.yaml"), "step p0");
    String ledger = Files.readString(folder.resolve("part1/a").resolve(Ledger.FILE));
    plant("cut", ledger.substring(0, ledger.length() / 2));
    plant("changed", ledger.replace("\"trials\":", "\"trials\":1"));
    plant("later", ledger.replaceFirst("\"version\":\\d+", "\"version\":99"));
    plant("bare", ledger);
    Files.createDirectory(folder.resolve("empty"));

    assertThatThrownBy(
            () ->
                gather(
                    "part1", "part1", "foreign", "third", "edited", "cut", "changed", "later",
                    "bare", "empty"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "part1/a: shard 1/2 is repeated",
            "foreign/a: shard 2/2 is foreign",
            "third/a: shard 3/3 is foreign",
            "edited/a/agreement.yaml: is truncated or changed",
            "cut/campaign.json: cannot be used: it is cut short",
            "changed/campaign.json: cannot be used: it was changed",
            "format version 99",
            "bare: shard 1/2 is not whole",
            "empty: holds no shard");
  }

  private void plant(String name, String ledger) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve(name)).resolve(Ledger.FILE), ledger);
  }
}
