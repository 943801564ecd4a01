package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.jvm.Hosting;
import dev.ninelives.objects.Memory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Gives the keys of a scenario their meaning, their defaults and their limits. */
public final class ScenarioReader {
  /** The version of the scenario format. Saved schedules carry it. */
  public static final int VERSION = 1;

  public static final int MAX_PROCESSES = 64;
  public static final List<String> KEYS =
      List.of(
          "protocol",
          "workload",
          "parameters",
          "processes",
          "proposals",
          "crashes",
          "strategy",
          "trials",
          "seed",
          "lanes",
          "preemptions",
          "pauses",
          "schedule",
          "repeat",
          "expect",
          "properties",
          "model",
          "limits",
          "classpath",
          "dependencies",
          "jvm-options",
          "backend",
          "image",
          "version");
  public static final List<String> CRASH_KEYS =
      List.of(
          "model", "budget", "adversary", "victims", "restart", "filesystem", "block", "states");
  public static final List<String> LIMIT_KEYS =
      List.of("steps", "silence", "seconds", "states", "memory");

  private static final List<String> PROPERTIES =
      Arrays.stream(Property.values()).map(Property::label).toList();

  /** Expecting one of these to break opts into it. */
  private static final Set<Property> OPT_IN =
      Set.of(
          Property.WAIT_FREEDOM,
          Property.PROGRESS,
          Property.GENERICITY,
          Property.STRICT_LINEARIZABILITY);

  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,7})\\s*([mg])(i?b)?");

  private final Map<String, String> places = new HashMap<>();
  private final Keys keys;

  private ScenarioReader(Value.Mapping root) {
    root.entries().forEach(ScenarioReader::refuseInnerKey);
    keys = new Keys(root, "", KEYS, places);
  }

  /** The docs and {@code --set} write {@code crashes.budget}, which a file must nest. */
  private static void refuseInnerKey(String typed, Value value) {
    String key = Value.normal(typed);
    String path = key;
    if (!KEYS.contains(key) && !LIMIT_KEYS.contains(key) && CRASH_KEYS.contains(key)) {
      path = "crashes." + key;
    } else if (LIMIT_KEYS.contains(key)) {
      path = "limits." + key;
    }
    if (path.matches("(crashes|limits|parameters)\\..+")) {
      String[] parts = path.split("\\.", 2);
      throw value
          .place()
          .error(
              "unknown key '%s'; write '%s: {%s: VALUE}' in a file, or --set %s=VALUE"
                  .formatted(typed, parts[0], parts[1], path));
    }
  }

  /** Returns the scenario, once for each combination of the values that its keys list. */
  public static List<Scenario> read(Path file, Value.Mapping root) {
    // The version comes first: a later format may have keys that this release does not know.
    if (root.get("version") instanceof Value.Scalar version
        && Keys.number(version, "version", 1, Long.MAX_VALUE) > VERSION) {
      throw version.place().error("format version " + version.text() + " needs a later release");
    }
    return Combinations.of(root).stream()
        .map(one -> new ScenarioReader(one.root()).scenario(file, one.choices()))
        .toList();
  }

  private Scenario scenario(Path file, Map<String, String> combination) {
    Scenario.Code code = code();
    List<Long> proposals = proposals();
    Keys crashKeys = keys.inner("crashes", "{model: independent, budget: 1}", CRASH_KEYS);
    CrashModel crashes = CrashModelReader.read(crashKeys, code.parameters(), proposals.size());
    Script script = ScriptReader.read(keys.get("schedule"), keys.get("repeat"), proposals.size());
    if (script != null) {
      ScriptReader.requireFit(script, crashes, crashKeys.has("model"), crashKeys.has("budget"));
    }
    Set<Property> properties = EnumSet.noneOf(Property.class);
    keys.list("properties").forEach(name -> properties.add(property(name, "property", PROPERTIES)));
    Expectation expectation = expectation();
    Property expected = expectation.property();
    if (expected != null && OPT_IN.contains(expected)) {
      properties.add(expected);
    }
    if (properties.containsAll(List.of(Property.WAIT_FREEDOM, Property.PROGRESS))) {
      throw keys.error("properties", "and 'expect' may name wait-freedom or progress, not both");
    }
    return new Scenario(
        file,
        combination,
        code,
        proposals,
        crashes,
        sampling(),
        script,
        expectation,
        properties,
        limits(),
        hosting(),
        places);
  }

  private Scenario.Code code() {
    if (keys.has("protocol") && keys.has("workload")) {
      throw keys.error("workload", "is another name for 'protocol'; give one of them");
    }
    Value.Scalar protocol = keys.scalar(keys.has("workload") ? "workload" : "protocol");
    if (protocol == null) {
      throw keys.error("protocol", "is missing: name a built-in protocol, a class or a .java file");
    }
    places.put("protocol", protocol.place().label());
    Map<String, String> parameters = new LinkedHashMap<>();
    keys.mapping("parameters", "{base: tas, f: 2}")
        .entries()
        .forEach(
            (name, value) -> {
              Value.Scalar scalar = Keys.scalar(value, "parameters." + name);
              String digits = Keys.digits(scalar.text());
              parameters.put(name, digits == null ? nameOrSource(scalar) : digits);
              places.put("parameters." + name, value.place().label());
            });
    Value.Scalar model = keys.scalar("model");
    List<String> classPath = new ArrayList<>();
    for (Value.Scalar entry : keys.list("classpath")) {
      classPath.addAll(ClassPathEntries.resolve(entry.text(), entry.place()));
    }
    return new Scenario.Code(
        nameOrSource(protocol),
        parameters,
        model == null ? null : nameOrSource(model),
        classPath,
        Dependencies.read(keys));
  }

  private static String nameOrSource(Value.Scalar value) {
    return value.text().endsWith(".java")
        ? ClassPathEntries.existing(value.text(), value.place()).toString()
        : value.text();
  }

  private List<Long> proposals() {
    if (keys.has("proposals") && !(keys.get("proposals") instanceof Value.Sequence)) {
      throw keys.error("proposals", "must be a list, such as [10, 20]");
    }
    List<Long> given =
        keys.list("proposals").stream()
            .map(value -> Keys.number(value, "proposals", Memory.EMPTY + 1, Long.MAX_VALUE))
            .toList();
    if (keys.has("proposals") && (given.isEmpty() || given.size() > MAX_PROCESSES)) {
      throw keys.error("proposals", "must have 1 to " + MAX_PROCESSES + " values");
    }
    long processes = keys.number("processes", given.isEmpty() ? 2 : given.size(), 1, MAX_PROCESSES);
    if (given.isEmpty()) {
      return LongStream.rangeClosed(1, processes).map(p -> 10 * p).boxed().toList();
    }
    if (given.size() != processes) {
      throw keys.error(
          "proposals",
          "has " + Text.count(given.size(), "value") + " for " + Text.count(processes, "process"));
    }
    return given;
  }

  private Scenario.Sampling sampling() {

    return new Scenario.Sampling(
        keys.constant("strategy", Scenario.StrategyName.values()),
        keys.number("trials", 1_000, 1, 1_000_000_000_000L),
        keys.number("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE),
        (int) keys.number("lanes", 0, 1, 10_000),
        (int) keys.number("preemptions", -1, 0, 8),
        keys.flag("pauses"));
  }

  private Expectation expectation() {
    Value.Scalar expect = keys.scalar("expect");
    String text = expect == null ? "pass" : Value.normal(expect.text());
    if (expect == null || text.equals("pass")) {
      return new Expectation(null, false);
    }
    if (text.matches("fail(s|ure)?")) {
      throw keys.error("expect", "names the property that must break, such as agreement or audit");
    }
    boolean only = text.startsWith("only-");
    List<String> valid = new ArrayList<>(PROPERTIES);
    if (!only) {
      valid.add(0, "pass");
    }
    Value.Scalar name = only ? new Value.Scalar(expect.place(), text.substring(5)) : expect;
    return new Expectation(property(name, "expect", valid), only);
  }

  private static Property property(Value.Scalar name, String key, List<String> valid) {
    return Property.valueOf(
        Keys.choice(name, key, valid).toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private Scenario.Limits limits() {
    Keys limits = keys.inner("limits", "{steps: 500, seconds: 60}", LIMIT_KEYS);
    Value.Scalar memory = limits.scalar("memory");
    long memoryBytes = 0;
    if (memory != null) {
      Matcher size = SIZE.matcher(memory.text());
      if (!size.matches() || Long.parseLong(size.group(1)) == 0) {
        throw limits.error("memory", "must be like 512m or 4g, not '" + memory.text() + "'");
      }
      memoryBytes =
          Long.parseLong(size.group(1)) << (size.group(2).equalsIgnoreCase("m") ? 20 : 30);
    }
    return new Scenario.Limits(
        (int) limits.number("steps", Scenario.Limits.DEFAULT_STEPS, 1, 1_000_000),
        (int) limits.number("silence", Scenario.Limits.DEFAULT_SILENCE_SECONDS, 1, 86_400),
        limits.number("seconds", 0, 1, 1_000_000_000),
        limits.number("states", 0, 1, Long.MAX_VALUE),
        memoryBytes);
  }

  private Hosting hosting() {
    List<String> options = new ArrayList<>();
    for (Value.Scalar option : keys.list("jvm-options")) {
      if (!option.text().startsWith("-") && options.isEmpty()) {
        throw option.place().error("a JVM option starts with '-', unlike '" + option.text() + "'");
      }
      // An item is one option, or several as on a command line. A property's value keeps its
      // spaces.
      for (String one : option.text().split("\\s+(?=-)", -1)) {
        options.addAll(List.of(one.startsWith("--") ? one.split("\\s+", 2) : new String[] {one}));
      }
    }
    Value.Scalar image = keys.scalar("image");
    if (image != null && !keys.has("backend")) {
      throw keys.error("image", "would not be used: add 'backend: container'");
    }
    return new Hosting(
        keys.choice("backend", List.of("local", "container")).equals("container"),
        image == null ? null : image.text(),
        options);
  }
}
