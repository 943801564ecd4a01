package dev.ninelives.harness.internal.cli;

import static java.util.Objects.requireNonNull;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Interruption;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Verdict;
import dev.ninelives.harness.internal.check.history.Assumptions;
import dev.ninelives.harness.internal.check.history.History;
import dev.ninelives.harness.internal.check.history.HistoryFiles;
import dev.ninelives.harness.internal.check.history.HistoryResult;
import dev.ninelives.harness.internal.check.linearize.Budget;
import dev.ninelives.harness.internal.check.linearize.BuiltInModel;
import dev.ninelives.harness.internal.check.linearize.Linearizability;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.jvm.LocalBackend;
import dev.ninelives.harness.internal.load.Resolver;
import dev.ninelives.harness.internal.load.Sources;
import dev.ninelives.harness.internal.scenario.ClassPathEntries;
import dev.ninelives.harness.internal.scenario.Value;
import dev.ninelives.harness.internal.storage.WorkFolder;
import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ninelives check}. */
@Command(
    name = "check",
    description = "Judges recorded histories: ours, Jepsen EDN and Jepsen log lines.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:every history passes",
      "1:one fails",
      "2:bad input",
      "3:none fails, but one is unknown"
    })
final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "History files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "M",
      description =
          "cas-register, kv, queue, counter, mutex, a .java file or a class (default: the built-in model that each history implies).")
  private @Nullable String model;

  @Option(
      names = "--property",
      paramLabel = "NAME",
      description =
          "durable-linearizability (the default, unless the history names one) or strict-linearizability.")
  private @Nullable String property;

  @Option(
      names = "--initial",
      paramLabel = "VALUE",
      description = "What each object of a built-in model holds at the start, such as 0.")
  private @Nullable String initial;

  @Option(
      names = "--ignore-nil-reads",
      description = "Accepts a read of nil in any state, as Knossos does.")
  private boolean ignoreNilReads;

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATHS",
      description = "Jars and folders that hold your model, as for java.")
  private List<String> classPath = new ArrayList<>();

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "The longest search of one history (default: ${DEFAULT-VALUE}).")
  private long seconds = Budget.DEFAULT.time().toSeconds();

  @Option(
      names = "--states",
      paramLabel = "N",
      description = "The most states that a search holds (default: ${DEFAULT-VALUE}).")
  private long states = Budget.DEFAULT.states();

  @Option(names = "--json", description = "Prints one JSON object for each history, one per line.")
  private boolean json;

  private Assumptions assumptions = Assumptions.NONE;

  @Override
  public Integer call() {
    if (seconds < 1 || states < 1) {
      throw new BadInputException(seconds < 1 ? "--seconds" : "--states", "must be at least 1");
    }
    Optional<Property> form = Optional.ofNullable(property).map(CheckCommand::form);
    if (model == null || BuiltInModel.named(model).isPresent()) {
      assumptions =
          new Assumptions(initial == null ? null : Assumptions.parseValue(initial), ignoreNilReads);
      ClassLoader unused = CheckCommand.class.getClassLoader();
      return judge(read(model), form, name -> Linearizability.inThisJvm(name, unused, Set.of()));
    }
    if (initial != null || ignoreNilReads) {
      throw new BadInputException(
          initial != null ? "--initial" : "--ignore-nil-reads", "is for the built-in models only");
    }
    try (WorkFolder folder = new WorkFolder();
        Backend backend = new LocalBackend()) {
      Value.Place place = new Value.Place("--classpath", Path.of(""));
      List<String> entries =
          ClassPathEntries.resolve(String.join(File.pathSeparator, classPath), place);
      Resolver resolver = new Resolver(new Sources(folder), entries);
      String type = resolver.type(model, "model", BuiltInModel.labels(), "--model");
      List<History> histories = read(type);
      try (Linearizability checker =
          Linearizability.inChildJvm(
              type, resolver.classPath(), List.of(), Set.of(), backend, folder)) {
        return judge(histories, form, name -> checker);
      }
    }
  }

  private static Property form(String label) {
    return Linearizability.formNamed(label)
        .orElseThrow(
            () ->
                new BadInputException(
                    "--property",
                    "must be durable-linearizability or strict-linearizability, not '"
                        + label
                        + "'"));
  }

  /** Reads every history, so that all faults in them are reported before any search. */
  private List<History> read(@Nullable String modelName) {
    List<History> histories = new ArrayList<>();
    Set<String> errors = new LinkedHashSet<>();
    Consumer<Runnable> attempt =
        reader -> {
          try {
            reader.run();
          } catch (BadInputException e) {
            errors.add(String.valueOf(e.getMessage()));
          }
        };
    for (Path path : paths) {
      List<Path> files = new ArrayList<>();
      attempt.accept(() -> files.addAll(HistoryFiles.find(path)));
      for (Path file : files) {
        Interruption.check();
        attempt.accept(
            () -> {
              History history = HistoryFiles.read(file, modelName);
              assumptions.requireFit(history);
              histories.add(history);
            });
      }
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
    return histories;
  }

  private int judge(
      List<History> histories,
      Optional<Property> form,
      Function<String, Linearizability> checkers) {
    CommandLine command = requireNonNull(spec).commandLine();
    PrintWriter out = command.getOut();
    List<Verdict> verdicts = new ArrayList<>();
    for (History history : histories) {
      HistoryResult result;
      try (ProgressDisplay progress =
          new ProgressDisplay(command.getErr(), history.file().toString())) {
        Budget budget = new Budget(states, Duration.ofSeconds(seconds));
        result =
            HistoryResult.of(
                history,
                form.orElse(history.property()),
                assumptions,
                checkers.apply(history.model()),
                budget,
                progress);
      } catch (BadInputException e) {
        throw new BadInputException(history.file().toString(), String.valueOf(e.getMessage()));
      }
      verdicts.add(result.verdict());
      out.println(json ? result.json() : result.text());
      out.flush();
    }
    if (!json && verdicts.size() > 1) {
      out.println(
          Arrays.stream(Verdict.values())
              .map(verdict -> Collections.frequency(verdicts, verdict) + " " + verdict.label())
              .collect(Collectors.joining(", ", verdicts.size() + " histories: ", "")));
      out.flush();
    }
    if (verdicts.contains(Verdict.FAIL)) {
      return ExitCode.NOT_AS_EXPECTED;
    }
    return verdicts.contains(Verdict.UNKNOWN) ? ExitCode.UNKNOWN : ExitCode.AS_EXPECTED;
  }
}
