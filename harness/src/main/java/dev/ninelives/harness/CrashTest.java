package dev.ninelives.harness;

import dev.ninelives.harness.internal.junit.CheckReturnValue;
import dev.ninelives.harness.internal.junit.ScenarioBuilder;
import dev.ninelives.harness.internal.junit.TestRunner;
import dev.ninelives.harness.internal.run.Engine;
import dev.ninelives.harness.internal.scenario.Scenario;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A scenario, built in Java.
 *
 * <pre>{@code
 * CrashTest.of(Election.class).processes(3).independentCrashes(2).run().assertPasses();
 * }</pre>
 *
 * <p>Each method sets the scenario key of its name, and {@link #set} reaches the others. The
 * defaults are those of a scenario file. An instance never changes: each method returns a new one,
 * so tests that run in parallel may share it. A key that is set twice keeps its later value, also
 * where that is a list.
 *
 * <p>The code under test runs in child JVMs, which get the class path of the test. Faults in the
 * scenario are thrown as {@link IllegalArgumentException}, at the latest when it is run, and name
 * the line that gave the value.
 */
@CheckReturnValue
public final class CrashTest {
  /** The budget of crashes that has no bound. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private final ScenarioBuilder builder;

  /** Ways to change what {@link #explore} does. */
  public enum ExploreOption {
    /** Finds the shortest violation of each property, and not only the first. */
    KEEP_GOING,
    /** Does not confirm violations on real processes. */
    NO_REPLAY
  }

  CrashTest(ScenarioBuilder builder) {
    this.builder = builder;
  }

  /**
   * Starts a scenario for a class that implements {@link dev.ninelives.objects.FileWorkload},
   * {@link dev.ninelives.objects.Workload} or {@link dev.ninelives.objects.Consensus}.
   */
  public static CrashTest of(Class<?> protocol) {
    return new CrashTest(
        ScenarioBuilder.empty(protocol.getSimpleName()).withClass("protocol", protocol));
  }

  /** Starts a scenario for a built-in name, the name of a class, or a {@code .java} file. */
  public static CrashTest of(String protocol) {
    String name = protocol.replaceFirst("\\.java$", "").replaceFirst(".*[/\\\\.$]", "");
    return new CrashTest(ScenarioBuilder.empty(name).with("protocol", protocol));
  }

  /** Starts from a scenario file. Keys that are set afterwards override the file's. */
  public static CrashTest fromFile(Path file) {
    return new CrashTest(ScenarioBuilder.ofFile(file));
  }

  /** Sets a parameter that the constructor reads as a number. */
  public CrashTest parameter(String name, long value) {
    return with("parameters." + name, value);
  }

  /** Sets a parameter that the constructor reads as text. */
  public CrashTest parameter(String name, String value) {
    return with("parameters." + name, value);
  }

  /** Sets a parameter to the name of a class. */
  public CrashTest parameter(String name, Class<?> value) {
    return new CrashTest(builder.withClass("parameters." + name, value));
  }

  /** Sets the number of processes. The default is 2. */
  public CrashTest processes(int count) {
    return with("processes", count);
  }

  /** Gives each process of a consensus its proposal. The default is 10, 20, 30 and so on. */
  public CrashTest proposals(long... values) {
    return withList("proposals", Arrays.stream(values).mapToObj(Long::toString).toList());
  }

  /**
   * Allows up to {@code budget} crashes in a trial, or {@link #UNBOUNDED}. Each takes one process.
   * The default is one such crash.
   */
  public CrashTest independentCrashes(int budget) {
    return crashes("independent", budget);
  }

  /** As {@link #independentCrashes}, but each crash takes all processes. */
  public CrashTest simultaneousCrashes(int budget) {
    return crashes("simultaneous", budget);
  }

  /** Lets independent crashes take only these processes. By default they can take any. */
  public CrashTest victims(int... processes) {
    return withList(
        "crashes.victims", Arrays.stream(processes).mapToObj(Integer::toString).toList());
  }

  /** Lets the victim of a crash stay dead. By default it gets a new life. */
  public CrashTest withoutRestart() {
    return with("crashes.restart", false);
  }

  /** As {@link #simultaneousCrashes}, but each crash may also lose what was not flushed. */
  public CrashTest powerLosses(int budget) {
    return crashes("power", budget);
  }

  /**
   * Sets how {@link #run} picks trials: {@code random} (the default), {@code sweep}, {@code free}
   * or {@code cover}.
   */
  public CrashTest strategy(String name) {
    return with("strategy", name);
  }

  /** Sets the number of trials under {@code random} and {@code free}. The default is 1,000. */
  public CrashTest trials(long count) {
    return with("trials", count);
  }

  /** Sets the seed from which every choice follows. The default is 1. */
  public CrashTest seed(long seed) {
    return with("seed", seed);
  }

  /** Sets the most trials that share their JVMs. With 1, each trial has its own. */
  public CrashTest lanes(int count) {
    return with("lanes", count);
  }

  /**
   * Replaces the strategy with one scripted trial. Its lines are such as {@code step p1 3}, {@code
   * run p0 through T}, {@code timeout p0} and {@code kill all}.
   */
  public CrashTest schedule(String... lines) {
    return withList("schedule", List.of(lines));
  }

  /** Ends the schedule in a loop, which shows that a life can take steps for ever. */
  public CrashTest repeat(String... lines) {
    return withList("repeat", List.of(lines));
  }

  /**
   * Says how the scenario should end: {@code pass} (the default), a property that must break such
   * as {@code agreement}, or {@code only agreement}. {@link #explore} searches on until that
   * property breaks, and {@link CrashResult#assertAsExpected} holds the result to it.
   */
  public CrashTest expect(String ending) {
    return with("expect", ending);
  }

  /** Opts into properties that are not checked by default, such as {@code progress}. */
  public CrashTest properties(String... names) {
    return withList("properties", List.of(names));
  }

  /** Checks a workload's operations for linearizability against a sequential class. */
  public CrashTest model(Class<?> model) {
    return new CrashTest(builder.withClass("model", model));
  }

  /** As {@link #model(Class)}, for a built-in name, the name of a class or a {@code .java} file. */
  public CrashTest model(String model) {
    return with("model", model);
  }

  /**
   * Adds libraries by their Maven coordinates, such as {@code com.squareup:tape:1.2.3}, in front of
   * the test's class path. An item {@code exclude GROUP:ARTIFACT} keeps them from bringing that one
   * along. This needs {@code mvn} on the {@code PATH}.
   */
  public CrashTest dependencies(String... coordinates) {
    return withList("dependencies", List.of(coordinates));
  }

  /** Gives flags to each JVM that runs the code under test. */
  public CrashTest jvmOptions(String... options) {
    return withList("jvm-options", List.of(options));
  }

  /**
   * Puts each worker in a container of its own. This needs a Docker engine, and {@code
   * org.testcontainers:testcontainers} on the class path.
   */
  public CrashTest inContainers() {
    return with("backend", "container");
  }

  /** As {@link #inContainers()}, with an image that has Java 17 or later on its {@code PATH}. */
  public CrashTest inContainers(String image) {
    return inContainers().with("image", image);
  }

  /**
   * Sets any key of a scenario, as in {@code set("limits.seconds", 60)} or {@code
   * set("parameters.f", "[1, 2]")}. The value's text is read as YAML.
   */
  public CrashTest set(String key, Object value) {
    return new CrashTest(builder.withYaml(key, value.toString()));
  }

  /**
   * Sets where results, replays, regions and the HTML report are kept. The default is a folder for
   * the test under the system property {@code ninelives.out}, or else under {@code ninelives} in
   * the build's {@code target} or {@code build} folder.
   */
  public CrashTest outputFolder(Path folder) {
    return new CrashTest(builder.into(folder));
  }

  /**
   * Returns one scenario for each combination of the keys that list several values. A scenario with
   * such a list is run through these.
   */
  public List<CrashTest> combinations() {
    return builder.combinations().stream().map(CrashTest::new).toList();
  }

  /**
   * Runs the scenario on real processes, and kills them. It asserts nothing: assert on what it
   * returns.
   *
   * @throws IllegalArgumentException if the scenario is faulty, or has several {@link
   *     #combinations}
   */
  public CrashResult run() {
    return only(new Engine.Run());
  }

  /**
   * Checks every interleaving and crash point, and replays the shortest violation on real
   * processes. It asserts nothing: assert on what it returns.
   *
   * @throws IllegalArgumentException if the scenario is faulty, or has several {@link
   *     #combinations}
   */
  public CrashResult explore(ExploreOption... options) {
    List<ExploreOption> chosen = List.of(options);
    return only(
        new Engine.Explore(
            chosen.contains(ExploreOption.KEEP_GOING), !chosen.contains(ExploreOption.NO_REPLAY)));
  }

  /** Returns the scenario's name, and its combination if it is one of several. */
  @Override
  public String toString() {
    return builder.name();
  }

  /** Returns a result for each combination. They share their workers. */
  List<CrashResult> all(Engine engine) {
    return examine(builder.scenarios(), engine);
  }

  private CrashResult only(Engine engine) {
    List<Scenario> scenarios = builder.scenarios();
    if (scenarios.size() > 1) {
      throw new IllegalArgumentException(
          this + " has " + scenarios.size() + " combinations; run each of its combinations()");
    }
    return examine(scenarios, engine).get(0);
  }

  private List<CrashResult> examine(List<Scenario> scenarios, Engine engine) {
    return TestRunner.examine(scenarios, engine, builder.output().get()).stream()
        .map(examined -> new CrashResult(examined.result(), examined.report(), examined.page()))
        .toList();
  }

  private CrashTest crashes(String model, int budget) {
    return with("crashes.model", model)
        .with("crashes.budget", budget == UNBOUNDED ? "unbounded" : Integer.toString(budget));
  }

  private CrashTest with(String key, Object value) {
    return new CrashTest(builder.with(key, value.toString()));
  }

  private CrashTest withList(String key, List<String> items) {
    return new CrashTest(builder.withList(key, items));
  }
}
