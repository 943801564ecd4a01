package dev.ninelives.harness.internal.cli;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.scenario.ClassPathEntries;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import dev.ninelives.harness.internal.scenario.Value;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name scenarios and change their keys. */
final class ScenarioOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Scenario files, or folders of them.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of every scenario, such as crashes.budget=3.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATHS",
      description = "Jars and folders that hold your classes, as for java.")
  private List<String> classPath = new ArrayList<>();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Where workers run: local or container.")
  private @Nullable String backend;

  /** Returns the scenarios in the order given, and adds to {@code errors} for each bad file. */
  List<Scenario> read(Collection<String> errors) {
    List<ScenarioFiles.Setting> settings = new ArrayList<>();
    assignments.forEach(
        assignment -> settings.add(ScenarioFiles.Setting.parse("--set", assignment)));
    if (backend != null) {
      Value.Place place = new Value.Place("--backend " + backend, Path.of(""));
      settings.add(new ScenarioFiles.Setting("backend", new Value.Scalar(place, backend)));
    }
    List<String> entries =
        ClassPathEntries.resolve(
            String.join(File.pathSeparator, classPath),
            new Value.Place("--classpath", Path.of("")));
    List<Scenario> scenarios = new ArrayList<>();
    for (Path path : paths) {
      for (Path file : collecting(errors, () -> ScenarioFiles.find(path))) {
        collecting(errors, () -> ScenarioFiles.read(file, settings))
            .forEach(scenario -> scenarios.add(scenario.withClassPath(entries)));
      }
    }
    return scenarios;
  }

  /** Returns these arguments again, for a command that is to read the same scenarios. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    assignments.forEach(assignment -> arguments.add("--set=" + assignment));
    classPath.forEach(entries -> arguments.add("--classpath=" + entries));
    if (backend != null) {
      arguments.add("--backend=" + backend);
    }
    paths.forEach(
        path -> arguments.add(path.toString().startsWith("-") ? "./" + path : path.toString()));
    return arguments;
  }

  private static <T> List<T> collecting(Collection<String> errors, Supplier<List<T>> reader) {
    try {
      return reader.get();
    } catch (BadInputException e) {
      errors.add(String.valueOf(e.getMessage()));
      return List.of();
    }
  }
}
