package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Disk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the scenario that replays a violation, from any working directory. */
public final class ReplayFile {
  private ReplayFile() {}

  /** Returns the file's text. {@code steps} is the bound on steps that the script needs. */
  public static String text(Scenario scenario, Script script, int steps, Violation violation) {
    Scenario.Code code = scenario.code();
    StringBuilder out = new StringBuilder("# ");
    out.append(Text.printable(scenario.name() + ": " + violation.message())).append('\n');
    key(out, "version", ScenarioReader.VERSION);
    key(out, "protocol", name(code.protocol()));
    if (!code.parameters().isEmpty()) {
      key(
          out,
          "parameters",
          code.parameters().entrySet().stream()
              .map(one -> quoted(one.getKey()) + ": " + name(one.getValue()))
              .collect(Collectors.joining(", ", "{", "}")));
    }
    if (code.model() != null) {
      key(out, "model", name(code.model()));
    }
    list(out, "dependencies", code.dependencies().items());
    list(out, "classpath", code.ownClassPath());
    list(out, "jvm-options", scenario.hosting().jvmOptions());
    if (scenario.hosting().container()) {
      key(out, "backend", "container");
    }
    if (scenario.hosting().container() && scenario.hosting().image() != null) {
      key(out, "image", quoted(scenario.hosting().image()));
    }
    key(out, "processes", scenario.processes());
    if (scenario.places().containsKey("proposals")) {
      key(out, "proposals", scenario.proposals());
    }
    CrashModel crashes = scenario.crashes();
    if (!crashes.disk().equals(Disk.USUAL)) {
      key(
          out,
          "crashes",
          "{model: power, filesystem: %s, block: %d, restart: %b}"
              .formatted(
                  Value.normal(crashes.disk().fileSystem().name()),
                  crashes.disk().blockBytes(),
                  crashes.restart()));
    } else if (!crashes.restart()) {
      key(out, "crashes", "{restart: false}");
    }
    list(out, "properties", scenario.properties().stream().map(Property::label).toList());
    int silence = scenario.limits().silenceSeconds();
    if (scenario.places().containsKey("limits.steps")
        || steps != Scenario.Limits.DEFAULT_STEPS
        || silence != Scenario.Limits.DEFAULT_SILENCE_SECONDS) {
      key(out, "limits", "{steps: " + steps + ", silence: " + silence + "}");
    }
    out.append(
        script.lines().isEmpty() && script.loop().isEmpty() ? "schedule: []\n" : "schedule:\n");
    script.lines().forEach(line -> out.append("  - ").append(quoted(line.text())).append('\n'));
    if (!script.loop().isEmpty()) {
      out.append("  - repeat:\n");
      script
          .loop()
          .forEach(line -> out.append("      - ").append(quoted(line.text())).append('\n'));
    }
    key(out, "expect", violation.property().label());
    return out.toString();
  }

  private static void key(StringBuilder out, String key, Object value) {
    out.append(key).append(": ").append(value).append('\n');
  }

  private static void list(StringBuilder out, String key, List<String> items) {
    if (!items.isEmpty()) {
      key(out, key, items.stream().map(ReplayFile::quoted).toList());
    }
  }

  private static String name(String name) {
    return quoted(name.endsWith(".java") ? Path.of(name).toAbsolutePath().toString() : name);
  }

  private static String quoted(String text) {
    if (text.matches("[\\w/][\\w/. $-]*") && !text.equals("null")) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            point -> {
              if (point == '"' || point == '\\') {
                quoted.append('\\');
              }
              String one = Character.toString(point);
              quoted.append(
                  Text.printable(one).equals(one) ? one : String.format("\\U%08x", point));
            });
    return quoted.append('"').toString();
  }
}
