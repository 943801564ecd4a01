package dev.ninelives.harness.internal.junit;

import dev.ninelives.harness.internal.jvm.TestClassPath;
import dev.ninelives.harness.internal.report.result.OutputFolder;
import dev.ninelives.harness.internal.scenario.Value;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A line of the user's code that led to a call of the public API.
 *
 * @param method the method in whose text the line stands, also if it is in a lambda
 */
record Caller(Class<?> type, String method, String line) {
  private static final Pattern NOT_USERS =
      Pattern.compile(
          "dev\\.ninelives\\.harness\\.(CrashTest|ScenarioFolder|internal\\.junit\\.\\w+)"
              + "|(java|jdk|org\\.junit)\\..*");

  /** The annotations of JUnit and TestNG, such as {@code ParameterizedTest}. */
  private static final Pattern MARKS_A_TEST = Pattern.compile("\\w*Test(Factory|Template)?");

  private static final Caller NONE = new Caller(Caller.class, "", "CrashTest");

  /** Returns the line that made the call. */
  static Caller find() {
    return first(caller -> true).orElse(NONE);
  }

  /**
   * Returns the test method that is running on this thread, or else the line that made the call.
   */
  static Caller findTest() {
    return first(Caller::isTest).orElseGet(Caller::find);
  }

  /**
   * Returns the test that runs a scenario which this one built. That may be another, since tests
   * share constants. A dynamic test, or a task on another thread, shows no test of its own.
   */
  Caller orRunningTest() {
    Caller running = findTest();
    return running.isTest() || !(isTest() || running.equals(NONE)) ? running : this;
  }

  private static Optional<Caller> first(Predicate<Caller> wanted) {
    return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames ->
                frames
                    .filter(frame -> !NOT_USERS.matcher(frame.getClassName()).matches())
                    .map(Caller::of)
                    .filter(wanted)
                    .findFirst());
  }

  private static Caller of(StackWalker.StackFrame frame) {
    return new Caller(
        frame.getDeclaringClass(),
        frame.getMethodName().replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1"),
        frame.getFileName() + ":" + frame.getLineNumber());
  }

  private boolean isTest() {
    try {
      return Arrays.stream(type.getDeclaredMethods())
          .filter(declared -> declared.getName().equals(method))
          .flatMap(declared -> Arrays.stream(declared.getAnnotations()))
          .anyMatch(mark -> MARKS_A_TEST.matcher(mark.annotationType().getSimpleName()).matches());
    } catch (LinkageError e) {
      return false; // A test runner's class may name libraries that this build lacks.
    }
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
