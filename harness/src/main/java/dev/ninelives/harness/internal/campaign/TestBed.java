package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.BadInput;
import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.ledger.Share;
import dev.ninelives.harness.internal.linearize.Linearizability;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.process.Backend;
import dev.ninelives.harness.internal.process.Interruption;
import dev.ninelives.harness.internal.process.LocalBackend;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.result.OutputFolder;
import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.result.Shelf;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.worker.Pools;
import dev.ninelives.harness.internal.worker.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way in for the command and the JUnit API. It serves one thread, and keeps its workers from
 * one scenario to the next. Several beds may share a work folder and its compiled sources.
 */
public final class TestBed implements AutoCloseable {
  private final WorkFolder folder;
  private final Sources sources;
  private final Pools pools;

  public TestBed(WorkFolder folder, Sources sources) {
    this.folder = folder;
    this.sources = sources;
    pools = new Pools(folder);
  }

  /**
   * Finds, compiles and builds a scenario's code.
   *
   * @throws BadInput for any fault of the scenario that shows without running it
   * @throws BedFault if the bed cannot tell; see {@link #unknown}
   */
  public Target prepare(Scenario scenario, Engine engine) {
    Preparation preparation = new Preparation(scenario);
    if (engine instanceof Engine.Run) {
      preparation.requireRunnable();
    }
    if (!scenario.hosting().container()) {
      // These start while the sources compile. Every trial needs at least one for each process.
      boolean runs = engine instanceof Engine.Run || scenario.script() != null;
      pools.workers(scenario.hosting(), List.of()).startAhead(runs ? 2 : 1, true);
    }
    try {
      return preparation.prepare(
          sources.forRelease(pools.javaRelease(scenario.hosting())),
          classPath -> pools.workers(scenario.hosting(), classPath));
    } catch (BedFault e) {
      pools.close();
      throw e;
    }
  }

  /** Returns the result of a scenario that could not be tried. */
  public static Result unknown(Scenario scenario, BedFault fault) {
    Draft draft = new Draft(scenario);
    draft.leaveOpen(fault.getMessage());
    return draft.result();
  }

  /**
   * Takes a target to its result, and saves that.
   *
   * @throws BadInput if a schedule cannot be carried out, or the model is faulty
   */
  public Result examine(Target target, Engine engine, OutputFolder out, Progress progress) {
    Scenario scenario = target.scenario();
    Engine.Run how = engine instanceof Engine.Run run ? run : new Engine.Run();
    Share share = how.share();
    String suffix = share.isShard() ? ".shard-" + share.number() + "-of-" + share.count() : "";
    if (Interruption.isRequested()) {
      return unknown(scenario, new BedFault("interrupted"));
    }
    try (Shelf shelf = out.claim(scenario.name(), scenario.file(), suffix)) {
      Draft draft = new Draft(target, share.isShard());
      if (engine instanceof Engine.Explore search && scenario.script() == null) {
        examine(target, examination -> examination.explore(search), shelf, progress, draft);
        return shelf.save(draft.result());
      }
      Course course = new Course(target, how, shelf, draft, progress);
      examine(target, examination -> examination.run(course), shelf, progress, draft);
      try {
        course.save(draft.result());
      } catch (BedFault e) {
        draft.leaveOpen(e.getMessage());
      }
      return shelf.save(draft.result());
    } catch (BedFault e) {
      return unknown(scenario, e);
    }
  }

  private void examine(
      Target target, Consumer<Examination> work, Shelf shelf, Progress progress, Draft draft) {
    boolean orderly = false;
    try (Backend local = new LocalBackend();
        Linearizability model = model(target, local)) {

      Workers workers = pools.workers(target.scenario().hosting(), target.subject().classPath());
      work.accept(new Examination(target, workers, folder, shelf, progress, draft, model));
      String printed = workers.takeOutput();
      if (!printed.isBlank()) {
        draft.note("what the workers printed is in " + shelf.write("output.log", printed));
      }
      orderly = draft.result().reason() == null;
    } catch (BedFault e) {
      draft.leaveOpen(e.getMessage());
    } catch (BadInput e) {
      // The model's faults come without a place.
      String message = String.valueOf(e.getMessage());
      boolean placed =
          message.startsWith(target.scenario().file() + ":") || message.startsWith("--");
      throw placed ? e : new BadInput(target.scenario().placeOf("model"), message);
    } catch (RuntimeException | OutOfMemoryError e) {
      draft.leaveOpen(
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

  private @Nullable Linearizability model(Target target, Backend backend) {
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
