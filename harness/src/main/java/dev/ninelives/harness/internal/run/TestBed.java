package dev.ninelives.harness.internal.run;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.campaign.CampaignOptions;
import dev.ninelives.harness.internal.campaign.CheckpointedRun;
import dev.ninelives.harness.internal.campaign.ResultBuilder;
import dev.ninelives.harness.internal.campaign.ledger.ShardNumber;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.jvm.worker.WorkerPool;
import dev.ninelives.harness.internal.jvm.worker.WorkerPools;
import dev.ninelives.harness.internal.load.FileWorkloads;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way in for the command and the JUnit API. It serves one thread, and keeps its workers from
 * one scenario to the next. Several beds may share a work folder and its compiled sources.
 */
public final class TestBed implements AutoCloseable {
  private static final int MOST_STARTED_EARLY = 4;

  private final WorkFolder folder;
  private final Sources sources;
  private final WorkerPools pools;

  public TestBed(WorkFolder folder, Sources sources) {
    this.folder = folder;
    this.sources = sources;
    pools = new WorkerPools(folder);
  }

  /**
   * Finds, compiles and builds a scenario's code.
   *
   * @throws BadInputException for any fault of the scenario that shows without running it
   * @throws InconclusiveException if the bed cannot tell; see {@link #unknown}
   */
  public LoadedScenario prepare(Scenario scenario, Engine engine) {
    boolean files = FileWorkloads.seemsNamedBy(scenario.code());
    ScenarioLoader loader = new ScenarioLoader(scenario, files);
    if (engine instanceof Engine.Run) {
      ScenarioChecks.requireRunnable(scenario);
    }
    boolean runs = engine instanceof Engine.Run || scenario.script() != null;
    if (!scenario.hosting().container()) {
      // These start while the sources compile.
      pools
          .workers(scenario.hosting(), List.of(), files)
          .startAhead(runs || files ? firstWorkers(scenario) : 1, true);
    }
    try {
      return loader.prepare(
          sources.forRelease(pools.javaRelease(scenario.hosting())),
          folder,
          (classPath, onFiles) -> pools.workers(scenario.hosting(), classPath, onFiles),
          runs);
    } catch (InconclusiveException e) {
      pools.close();
      throw e;
    }
  }

  /** A batch needs one for each process, and one for each crash. */
  private static int firstWorkers(Scenario scenario) {
    return (int)
        Math.min(MOST_STARTED_EARLY, (long) scenario.processes() + scenario.crashes().budget());
  }

  /** Returns the result of a scenario that could not be tried. */
  public static Result unknown(Scenario scenario, InconclusiveException fault) {
    ResultBuilder builder = new ResultBuilder(scenario);
    builder.leaveOpen(fault.getMessage());
    return builder.result();
  }

  /**
   * Takes a target to its result, and saves that.
   *
   * @throws BadInputException if a schedule cannot be carried out, or the model is faulty
   */
  public Result examine(LoadedScenario target, Engine engine, OutputFolder out, Progress progress) {
    Scenario scenario = target.scenario();
    CampaignOptions how = engine instanceof Engine.Run run ? run.options() : CampaignOptions.WHOLE;
    ShardNumber share = how.share();
    String suffix = share.isShard() ? ".shard-" + share.number() + "-of-" + share.count() : "";
    if (Interruption.isRequested()) {
      return unknown(scenario, new InconclusiveException("interrupted"));
    }
    try (ScenarioOutput output = out.claim(scenario.name(), scenario.file(), suffix)) {
      ResultBuilder builder = new ResultBuilder(target, share.isShard());
      ScenarioChecks.doubts(scenario, target.shape(), target.code()).forEach(builder::note);
      if (cutsPower(scenario)) {
        builder.note(
            "power losses are simulated: on real processes every life gets SIGKILL, and the "
                + (target.shape().files() ? "folder" : "region")
                + " is then put into a state that the loss could leave");
      }
      if (engine instanceof Engine.Explore search && scenario.script() == null) {
        examine(target, scenarioRun -> scenarioRun.explore(search), output, progress, builder);
        return output.save(builder.result());
      }
      CheckpointedRun checkpoints = new CheckpointedRun(target, how, output, builder, progress);
      examine(target, scenarioRun -> scenarioRun.run(checkpoints), output, progress, builder);
      try {
        if (target.ownCalls() != null) {
          OwnCallChecks.amend(target.ownCalls(), output, builder);
        }
        checkpoints.save(builder.result());
      } catch (InconclusiveException e) {
        builder.leaveOpen(e.getMessage());
      }
      return output.save(builder.result());
    } catch (InconclusiveException e) {
      return unknown(scenario, e);
    }
  }

  private void examine(
      LoadedScenario target,
      Consumer<ScenarioRun> work,
      ScenarioOutput output,
      Progress progress,
      ResultBuilder builder) {
    boolean orderly = false;
    try (Backend local = new LocalBackend();
        Linearizability model = model(target, local)) {

      WorkerPool workers =
          pools.workers(
              target.scenario().hosting(), target.subject().classPath(), target.shape().files());
      work.accept(new ScenarioRun(target, workers, folder, output, progress, builder, model));
      String printed = workers.takeOutput();
      if (!printed.isBlank()) {
        builder.note("what the workers printed is in " + output.write("output.log", printed));
      }
      orderly = builder.result().reason() == null;
    } catch (InconclusiveException e) {
      builder.leaveOpen(e.getMessage());
    } catch (BadInputException e) {
      // The model's faults come without a place.
      throw e.placedAt(target.scenario().placeOf("model"));
    } catch (RuntimeException | OutOfMemoryError e) {
      builder.leaveOpen(
          "a fault in ninelives itself: "
              + e
              + " at "
              + Arrays.stream(e.getStackTrace()).limit(3).toList());
    } finally {
      if (!orderly) {
        pools.close();
      }
    }
  }

  private static boolean cutsPower(Scenario scenario) {
    Script script = scenario.script();
    return script == null
        ? scenario.crashes().cutsPower() && scenario.crashes().budget() > 0
        : script.lines().stream().anyMatch(line -> line.loss() != null);
  }

  private @Nullable Linearizability model(LoadedScenario target, Backend backend) {
    return target.model() == null
        ? null
        : Linearizability.inChildJvm(
            target.model(),
            target.subject().classPath(),
            target.scenario().hosting().jvmOptions(),
            target.properties(),
            backend,
            folder);
  }

  @Override
  public void close() {
    pools.close();
  }
}
