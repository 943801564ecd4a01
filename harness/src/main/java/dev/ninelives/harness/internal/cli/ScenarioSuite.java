package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Digests;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.campaign.Fingerprints;
import dev.ninelives.harness.internal.campaign.ledger.SuitePosition;
import dev.ninelives.harness.internal.jvm.Daemons;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.Result;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.run.TestBed;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** All the scenarios of one command: first every input error, and only then the work. */
final class ScenarioSuite {
  private final CommandLine command;
  private final ScenarioOptions scenarios;
  private final Engine engine;

  /** A scenario as it was loaded, or else with the fault that kept it from loading. */
  private record Item(
      Scenario scenario, @Nullable LoadedScenario target, @Nullable InconclusiveException fault) {}

  ScenarioSuite(CommandLine command, ScenarioOptions scenarios, Engine engine) {
    this.command = command;
    this.scenarios = scenarios;
    this.engine = engine;
  }

  /** Works on the scenarios, prints their results in order, and returns the exit code. */
  int execute(ResultOptions options, int jobs) {
    List<TestBed> testBeds = new ArrayList<>();
    try (WorkFolder folder = new WorkFolder()) {
      try {
        Sources sources = new Sources(folder);
        IntStream.range(0, jobs).forEach(job -> testBeds.add(new TestBed(folder, sources)));
        return carryOut(prepare(testBeds.get(0)), testBeds, options);
      } finally {
        testBeds.forEach(TestBed::close);
      }
    }
  }

  /** Checks the input, and returns what identifies the command, for one that runs elsewhere. */
  SuitePosition checkOnly() {
    try (WorkFolder folder = new WorkFolder();
        TestBed testBed = new TestBed(folder, new Sources(folder))) {
      List<Item> items = prepare(testBed);
      for (Item item : items) {
        if (item.fault() != null) {
          throw item.fault();
        }
      }
      return new SuitePosition(digest(items), 0, items.size());
    }
  }

  private List<Item> prepare(TestBed testBed) {
    Set<String> errors = new LinkedHashSet<>();
    List<Item> items = new ArrayList<>();
    for (Scenario scenario : scenarios.read(errors)) {
      try {
        Interruption.check();
        items.add(new Item(scenario, testBed.prepare(scenario, engine), null));
      } catch (BadInputException e) {
        errors.add(String.valueOf(e.getMessage()));
      } catch (InconclusiveException e) {
        items.add(new Item(scenario, null, e));
      }
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
    return items;
  }

  private String digest(List<Item> items) {
    boolean timed = engine instanceof Engine.Run run && run.options().length() != null;
    return Digests.of(
        items.stream()
            .map(
                item ->
                    item.scenario().name()
                        + (item.target() == null ? "" : Fingerprints.of(item.target(), timed)))
            .collect(Collectors.joining("\n")));
  }

  private int carryOut(List<Item> items, List<TestBed> testBeds, ResultOptions options) {
    OutputFolder out = new OutputFolder(options.out);
    items.forEach(item -> out.reserve(item.scenario().name(), item.scenario().file()));
    String digest =
        engine instanceof Engine.Run run && run.options().share().isShard() ? digest(items) : "";
    BlockingQueue<TestBed> idle = new LinkedBlockingQueue<>(testBeds);
    ExecutorService threads =
        Executors.newFixedThreadPool(
            testBeds.size(), task -> Daemons.create("ninelives-job", task));
    List<CompletableFuture<Result>> results = new ArrayList<>();
    ResultPrinter printer = new ResultPrinter(command, options.json);
    try {
      for (Item item : items) {
        SuitePosition position = new SuitePosition(digest, results.size(), items.size());
        Engine own =
            engine instanceof Engine.Run run ? new Engine.Run(run.options().at(position)) : engine;
        results.add(CompletableFuture.supplyAsync(() -> examine(item, own, idle, out), threads));
      }
      results.forEach(result -> print(result, printer));
    } finally {
      threads.shutdownNow();
    }
    return printer.finish(out);
  }

  private void print(CompletableFuture<Result> result, ResultPrinter printer) {
    try {
      printer.print(result.join());
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof BadInputException bad)) {
        throw e;
      }
      // Some faults of a schedule show only as it runs. The other scenarios still get their turn.
      printer.complain(String.valueOf(bad.getMessage()), ExitCode.BAD_INPUT);
    }
  }

  private Result examine(Item item, Engine own, BlockingQueue<TestBed> idle, OutputFolder out) {
    LoadedScenario target = item.target();
    if (target == null) {
      return TestBed.unknown(item.scenario(), requireNonNull(item.fault()));
    }
    TestBed testBed = idle.remove(); // There is one for each thread.
    try (ProgressDisplay progress =
        new ProgressDisplay(command.getErr(), target.scenario().name())) {
      return testBed.examine(target, own, out, progress);
    } finally {
      idle.add(testBed);
    }
  }
}
