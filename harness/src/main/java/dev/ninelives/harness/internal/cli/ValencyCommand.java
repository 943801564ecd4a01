package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.JsonLine;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.explore.StateGraph;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.valency.Valency;
import dev.ninelives.harness.internal.explore.valency.ValencyDot;
import dev.ninelives.harness.internal.explore.valency.ValencyText;
import dev.ninelives.harness.internal.load.LoadedScenario;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.report.result.ScenarioOutput;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.run.TestBed;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code ninelives valency}. */
@Command(
    name = "valency",
    description =
        "Labels each state of a consensus protocol bivalent or v-valent, lists the decision steps, and draws the graph.")
final class ValencyCommand implements Callable<Integer> {
  /** Every state is written out, so a scenario without a limit of its own gets this one. */
  private static final long DEFAULT_MOST_STATES = 100_000;

  private static final int STATES_PRINTED = 40;

  @Spec private @Nullable CommandSpec spec;
  @Mixin private ScenarioOptions scenarios = new ScenarioOptions();
  @Mixin private ResultOptions results = new ResultOptions();

  @Override
  public Integer call() {
    try (WorkFolder folder = new WorkFolder();
        TestBed testBed = new TestBed(folder, new Sources(folder))) {
      List<LoadedScenario> targets = prepare(testBed);
      OutputFolder out = new OutputFolder(results.out);
      int code = ExitCode.AS_EXPECTED;
      for (LoadedScenario target : targets) {
        try {
          report(target.scenario(), analyse(target), out);
        } catch (InconclusiveException e) {
          code = ExitCode.UNKNOWN;
          reportUnknown(target.scenario(), String.valueOf(e.getMessage()));
        }
      }
      return code;
    }
  }

  private List<LoadedScenario> prepare(TestBed testBed) {
    Set<String> errors = new LinkedHashSet<>();
    List<LoadedScenario> targets = new ArrayList<>();
    for (Scenario scenario : scenarios.read(errors)) {
      try {
        LoadedScenario target = testBed.prepare(scenario, new Engine.Explore(true, false));
        if (!target.shape().decides()) {
          throw new BadInputException(
              scenario.placeOf("protocol"), "valency needs a Consensus, and this is a Workload");
        }
        targets.add(target);
      } catch (BadInputException e) {
        errors.add(String.valueOf(e.getMessage()));
      }
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
    return targets;
  }

  private Valency analyse(LoadedScenario target) {
    Job job = target.job(target.scenario().crashes(), Job.Goal.KEEP_GOING);
    if (job.limits().states() == Job.Limits.NONE) {
      job = job.limitedTo(DEFAULT_MOST_STATES);
    }
    PrintWriter err = requireNonNull(spec).commandLine().getErr();
    try (ProgressDisplay progress = new ProgressDisplay(err, target.scenario().name())) {
      return new Valency(StateGraph.of(job, progress));
    }
  }

  private void report(Scenario scenario, Valency valency, OutputFolder out) {
    ValencyText text = new ValencyText(valency);
    Map<String, String> files = new LinkedHashMap<>();
    try (ScenarioOutput output = out.claim(scenario.name(), scenario.file(), ".valency")) {
      files.put("states", output.write("states.txt", text.allStates()).toString());
      files.put("graph", output.write("valency.dot", ValencyDot.whole(valency)).toString());
      files.put(
          "bivalent", output.write("bivalent.dot", ValencyDot.untilDecided(valency)).toString());
    }
    if (results.json) {
      printJson(
          scenario,
          json -> {
            text.write(json);
            JsonLine.writeMap("files", files, json);
          });
      return;
    }
    String scope =
        "every execution of "
            + Text.count(scenario.processes(), "process")
            + " with "
            + scenario.crashes().describe()
            + (scenario.script() == null ? "" : "; the scenario's schedule plays no part");
    StringBuilder lines = new StringBuilder(text.overview(scenario.name(), scope, STATES_PRINTED));
    files.forEach((what, file) -> lines.append("\n  ").append(what + ": " + Text.printable(file)));
    print(lines + "\n");
  }

  private void reportUnknown(Scenario scenario, String reason) {
    if (results.json) {
      printJson(scenario, json -> json.writeStringField("reason", reason));
    } else {
      print(Text.printable("UNKNOWN  " + scenario.name() + "  " + reason));
    }
  }

  private void printJson(Scenario scenario, JsonLine.Fields more) {
    print(
        JsonLine.of(
            json -> {
              json.writeStringField("file", scenario.file().toString());
              json.writeStringField("name", scenario.name());
              more.write(json);
            }));
  }

  private void print(String text) {
    PrintWriter out = requireNonNull(spec).commandLine().getOut();
    out.println(text);
    out.flush();
  }
}
