package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.jvm.Hosting;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One scenario, with one value for each key.
 *
 * @param file where it came from
 * @param combination the value chosen for each key that listed several
 * @param code what is tested
 * @param proposals one for each process
 * @param crashes the crashes that strategies and the explorer may use
 * @param sampling how {@code run} picks trials
 * @param script the one trial to run in place of a strategy, or null
 * @param expectation how it should end
 * @param properties those that it opts into
 * @param limits where to stop
 * @param hosting where workers run
 * @param places for each key that was given, where: {@code file:line} or a flag
 */
public record Scenario(
    Path file,
    Map<String, String> combination,
    Code code,
    List<Long> proposals,
    CrashModel crashes,
    Sampling sampling,
    @Nullable Script script,
    Expectation expectation,
    Set<Property> properties,
    Limits limits,
    Hosting hosting,
    Map<String, String> places) {
  /**
   * The code under test. A name that ends in {@code .java} is a path from the working directory.
   *
   * @param protocol a short name, a class or a source file
   * @param parameters its parameters
   * @param model the sequential model of a workload, or null
   * @param ownClassPath absolute paths of the jars and folders that were named as such
   * @param dependencies the libraries that were named by their coordinates
   */
  public record Code(
      String protocol,
      Map<String, String> parameters,
      @Nullable String model,
      List<String> ownClassPath,
      Dependencies dependencies) {
    /** Returns the jars of the dependencies, and then the scenario's own entries. */
    public List<String> classPath() {
      return Stream.concat(dependencies.jars().stream(), ownClassPath.stream()).distinct().toList();
    }
  }

  /**
   * How {@code run} picks trials.
   *
   * @param strategy which way
   * @param trials how many, for {@code random} and {@code free}
   * @param seed what every choice follows from
   * @param lanes the most trials that share their JVMs, or 0 to let the harness choose
   * @param preemptions the most in a base schedule of {@code sweep}, or -1 to let it choose
   * @param pauses whether {@code free} also stops and continues workers
   */
  public record Sampling(
      StrategyName strategy, long trials, long seed, int lanes, int preemptions, boolean pauses) {}

  /** The values of the key {@code strategy}. */
  public enum StrategyName {
    RANDOM,
    SWEEP,
    FREE,
    COVER;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Where to stop. Only the first can make a {@code fail}; 0 leaves one of the last three open.
   *
   * @param steps the most that a life may take under {@code run}
   * @param silenceSeconds how long a life may compute between two steps
   * @param seconds how long the scenario may take
   * @param states how many the explorer may store
   * @param memoryBytes how much the explorer may use
   */
  public record Limits(int steps, int silenceSeconds, long seconds, long states, long memoryBytes) {
    public static final int DEFAULT_STEPS = 10_000;
    public static final int DEFAULT_SILENCE_SECONDS = 10;

    // The defaults of a file workload, whose libraries take many steps and long to load.
    public static final int FILE_STEPS = 200_000;
    public static final int FILE_SILENCE_SECONDS = 30;
  }

  public int processes() {
    return proposals.size();
  }

  /** Returns the same with more on its class path, in front of its key {@code classpath}. */
  public Scenario withClassPath(List<String> entries) {
    List<String> classPath =
        Stream.concat(entries.stream(), code.ownClassPath().stream()).distinct().toList();
    Code more =
        new Code(code.protocol(), code.parameters(), code.model(), classPath, code.dependencies());
    return new Scenario(
        file,
        combination,
        more,
        proposals,
        crashes,
        sampling,
        script,
        expectation,
        properties,
        limits,
        hosting,
        places);
  }

  /** Returns the same with the defaults of a file workload, for the keys that were not given. */
  public Scenario asFileWorkload() {
    Sampling sweep =
        new Sampling(
            StrategyName.SWEEP,
            sampling.trials(),
            sampling.seed(),
            sampling.lanes(),
            sampling.preemptions(),
            sampling.pauses());
    return new Scenario(
        file,
        combination,
        code,
        places.containsKey("processes") || places.containsKey("proposals")
            ? proposals
            : proposals.subList(0, 1),
        crashes,
        places.containsKey("strategy") ? sampling : sweep,
        script,
        expectation,
        properties,
        new Limits(
            places.containsKey("limits.steps") ? limits.steps() : Limits.FILE_STEPS,
            places.containsKey("limits.silence")
                ? limits.silenceSeconds()
                : Limits.FILE_SILENCE_SECONDS,
            limits.seconds(),
            limits.states(),
            limits.memoryBytes()),
        hosting,
        places);
  }

  /** Returns the file's name without its ending. */
  public String stem() {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(ya?ml|json)$", "");
  }

  /** Returns the stem, and the combination if there is one: {@code figure-2 [base=tas, f=1]}. */
  public String name() {
    return combination.isEmpty()
        ? stem()
        : combination.entrySet().stream()
            .map(
                choice ->
                    choice.getKey().replaceFirst("^parameters\\.", "") + "=" + choice.getValue())
            .collect(Collectors.joining(", ", stem() + " [", "]"));
  }

  /** Returns where a key was given, or else the file. */
  public String placeOf(String key) {
    return places.getOrDefault(key, file.toString());
  }
}
