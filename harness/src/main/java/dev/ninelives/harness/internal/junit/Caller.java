package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.jvm.TestClassPath;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.scenario.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** The line of a test that called the public API. */
record Caller(Class<?> type, String method, String line) {
  private static final Pattern OWN =
      Pattern.compile(
          "dev\\.ninelives\\.harness\\.(CrashTest|ScenarioFolder|internal\\.junit\\.(Caller|ScenarioBuilder))"
              + "|(java|jdk)\\..*");

  static Caller find() {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(frames -> frames.filter(f -> !OWN.matcher(f.getClassName()).matches()).findFirst())
        .map(
            frame ->
                new Caller(
                    frame.getDeclaringClass(),
                    frame.getMethodName().replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1"),
                    frame.getFileName() + ":" + frame.getLineNumber()))
        .orElse(new Caller(Caller.class, "", "CrashTest"));
  }

  /** Returns where a value that is given now stands. */
  static Value.Place place() {
    return new Value.Place(find().line(), Path.of(""));
  }

  /** Each test has a folder of its own, so that no other test JVM overwrites its replays. */
  Path outputFolder() {
    String test = type.getName().replaceFirst(".*\\.", "").replace('$', '.');
    String name = method.isEmpty() || method.startsWith("<") ? test : test + "." + method;
    String chosen = System.getProperty("ninelives.out", "");
    Path root = chosen.isEmpty() ? buildFolder().resolve("ninelives") : Path.of(chosen);
    return root.resolve(OutputFolder.safeName(name));
  }

  /** Maven compiles tests into target/test-classes, and Gradle into build/classes/java/test. */
  private Path buildFolder() {
    String home = TestClassPath.homeOf(type);
    Path folder = home == null || !Files.isDirectory(Path.of(home)) ? null : Path.of(home);
    for (int up = 0; up < 4 && folder != null; up++, folder = folder.getParent()) {
      if (folder.endsWith("target") || folder.endsWith("build")) {
        return folder;
      }
    }
    boolean gradle =
        Files.exists(Path.of("build.gradle")) || Files.exists(Path.of("build.gradle.kts"));
    return Path.of(gradle ? "build" : "target");
  }
}
