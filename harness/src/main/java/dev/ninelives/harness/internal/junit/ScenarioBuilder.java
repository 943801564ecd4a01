package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.jvm.TestClassPath;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.harness.internal.scenario.ScenarioFiles;
import dev.ninelives.harness.internal.scenario.ScenarioReader;
import dev.ninelives.harness.internal.scenario.Value;
import dev.ninelives.harness.internal.scenario.YamlValues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A scenario as a test has given it so far. It goes through the reader of scenario files, so both
 * have the same keys, defaults and errors.
 *
 * @param source the file to start from, or only a name
 * @param isFile which of the two
 * @param settings the keys that were set, in order
 * @param classes the test's own, and those that it named
 * @param choices the combination to take, where keys list several values
 * @param output gives the folder for results, as the scenario is run
 */
public record ScenarioBuilder(
    Path source,
    boolean isFile,
    List<ScenarioFiles.Setting> settings,
    List<Class<?>> classes,
    Map<String, String> choices,
    Supplier<Path> output) {
  public static ScenarioBuilder empty(String name) {
    return start(Path.of(OutputFolder.safeName(name)), false);
  }

  public static ScenarioBuilder ofFile(Path file) {
    return start(file, true);
  }

  private static ScenarioBuilder start(Path source, boolean isFile) {
    Caller builder = Caller.findTest();
    return new ScenarioBuilder(
        source,
        isFile,
        List.of(),
        List.of(Caller.find().type()),
        Map.of(),
        () -> builder.orRunningTest().outputFolder());
  }

  public ScenarioBuilder with(String key, String text) {
    return plus(key, new Value.Scalar(Caller.place(), text.strip()), classes);
  }

  public ScenarioBuilder withList(String key, List<String> items) {
    Value.Place place = Caller.place();
    List<Value> values =
        items.stream().<Value>map(item -> new Value.Scalar(place, item.strip())).toList();
    return plus(key, new Value.Sequence(place, values), classes);
  }

  public ScenarioBuilder withYaml(String key, String yaml) {
    return plus(key, TestRunner.refusing(() -> YamlValues.parse(yaml, Caller.place())), classes);
  }

  public ScenarioBuilder withClass(String key, Class<?> type) {
    return plus(key, new Value.Scalar(Caller.place(), type.getName()), append(classes, type));
  }

  public ScenarioBuilder into(Path folder) {
    return new ScenarioBuilder(source, isFile, settings, classes, choices, () -> folder);
  }

  public List<ScenarioBuilder> combinations() {
    return scenarios().stream()
        .map(Scenario::combination)
        .distinct()
        .map(one -> new ScenarioBuilder(source, isFile, settings, classes, one, output))
        .toList();
  }

  public String name() {
    return source.getFileName() + (choices.isEmpty() ? "" : " " + choices);
  }

  /** Returns the chosen combinations, at least one, with the class path of the test. */
  public List<Scenario> scenarios() {
    List<String> classPath = TestClassPath.of(classes);
    List<Scenario> chosen =
        TestRunner.refusing(this::read).stream()
            .filter(this::isChosen)
            .map(scenario -> scenario.withClassPath(classPath))
            .toList();
    if (chosen.isEmpty()) {
      throw new IllegalArgumentException(source + " no longer has the combination " + choices);
    }
    return chosen;
  }

  private boolean isChosen(Scenario scenario) {
    return scenario.combination().entrySet().stream()
        .allMatch(one -> choices.getOrDefault(one.getKey(), one.getValue()).equals(one.getValue()));
  }

  private List<Scenario> read() {
    if (isFile) {
      if (Files.isDirectory(source)) {
        throw new BadInputException(source.toString(), "is a folder; ScenarioFolder takes those");
      }
      return ScenarioFiles.read(ScenarioFiles.find(source).get(0), settings);
    }
    Value.Mapping root = new Value.Mapping(settings.get(0).value().place(), Map.of());
    for (ScenarioFiles.Setting setting : settings) {
      root = root.with(setting.path(), setting.value());
    }
    return ScenarioReader.read(source, root);
  }

  private ScenarioBuilder plus(String key, Value value, List<Class<?>> named) {
    List<ScenarioFiles.Setting> more = append(settings, new ScenarioFiles.Setting(key, value));
    return new ScenarioBuilder(source, isFile, more, named, choices, output);
  }

  private static <T> List<T> append(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
