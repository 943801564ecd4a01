package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.BadInput;
import dev.ninelives.harness.internal.base.BedFault;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.campaign.Engine;
import dev.ninelives.harness.internal.campaign.Target;
import dev.ninelives.harness.internal.campaign.TestBed;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.process.WorkFolder;
import dev.ninelives.harness.internal.result.OutputFolder;
import dev.ninelives.harness.internal.result.Result;
import dev.ninelives.harness.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine;

/** All the scenarios of one command: first every input error, and only then the work. */
final class Sitting {
  private final CommandLine command;
  private final ScenarioOptions scenarios;
  private final ResultOptions options;
  private final Engine engine;

  Sitting(CommandLine command, ScenarioOptions scenarios, ResultOptions options, Engine engine) {
    this.command = command;
    this.scenarios = scenarios;
    this.options = options;
    this.engine = engine;
  }

  /** Returns the exit code. */
  int hold() {
    Set<String> errors = new LinkedHashSet<>();
    List<Scenario> all = scenarios.read(errors);
    try (WorkFolder folder = new WorkFolder();
        TestBed bed = new TestBed(folder, new Sources(folder))) {
      List<Function<OutputFolder, Result>> work = new ArrayList<>();
      for (Scenario scenario : all) {
        try {
          Target target = bed.prepare(scenario, engine);
          work.add(out -> examine(bed, target, out));
        } catch (BadInput e) {
          errors.add(String.valueOf(e.getMessage()));
        } catch (BedFault e) {
          work.add(out -> TestBed.unknown(scenario, e));
        }
      }
      if (!errors.isEmpty()) {
        throw new BadInput(String.join("\n", errors));
      }
      return carryOut(work, new OutputFolder(options.out));
    }
  }

  private int carryOut(List<Function<OutputFolder, Result>> work, OutputFolder out) {
    ResultPrinter printer = new ResultPrinter(command.getOut(), options.json);
    boolean badInput = false;
    for (Function<OutputFolder, Result> one : work) {
      try {
        printer.print(one.apply(out));
      } catch (BadInput e) {
        // Some faults of a schedule show only as it runs. The other scenarios still get their turn.
        command.getErr().println(Text.printableLines(String.valueOf(e.getMessage())));
        badInput = true;
      }
    }
    int code = printer.finish();
    return badInput ? ExitCode.BAD_INPUT : code;
  }

  private Result examine(TestBed bed, Target target, OutputFolder out) {
    try (ProgressDisplay progress =
        new ProgressDisplay(command.getErr(), target.scenario().name())) {
      return bed.examine(target, engine, out, progress);
    }
  }
}
