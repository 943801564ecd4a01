package dev.ninelives.harness.internal.explore;

import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Checks;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Disk;
import dev.ninelives.harness.internal.explore.child.Exploration;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.explore.job.SearchResult;
import dev.ninelives.harness.internal.explore.search.Search;
import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.objects.protocols.GolabIndependent;
import dev.ninelives.runner.internal.life.Instance;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import dev.ninelives.runner.internal.life.SubjectLoaders;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Builds jobs, and runs them in the test's own JVM. */
final class Jobs {
  private String className;
  private List<String> classPath;
  private Map<String, String> parameters = Map.of();
  private int processes = 2;
  private CrashModel crashes = new CrashModel(false, 0, false);
  private Set<Property> properties = Set.of();
  private String model;
  private Job.Limits limits = new Job.Limits(Job.Limits.NONE, 60, Job.Limits.NONE, 10);
  private Job.Goal goal = Job.Goal.KEEP_GOING;
  private List<String> jvmOptions = List.of();

  static Jobs of(Class<?> type) {
    return of(type.getName(), ClassPaths.holding(type.getName()));
  }

  static Jobs of(String className, List<String> classPath) {
    Jobs jobs = new Jobs();
    jobs.className = className;
    jobs.classPath = classPath;
    return jobs;
  }

  static Jobs figure2(int processes, int f, int crashes) {
    return of(GolabIndependent.class)
        .with(Map.of("base", "cas", "f", "" + f))
        .processes(processes)
        .crashes(crashes);
  }

  static CrashModel powerLosses(int budget) {
    return new CrashModel(CrashModel.Kind.POWER, budget, false, List.of(), true, Disk.USUAL);
  }

  /** Goes through the kinds of crash, with and without chosen victims and restarts. */
  static CrashModel variedCrashes(int number, int budget) {
    CrashModel.Kind kind =
        switch (number % 7) {
          case 0, 3, 5 -> CrashModel.Kind.POWER;
          case 1 -> CrashModel.Kind.SIMULTANEOUS;
          default -> CrashModel.Kind.INDEPENDENT;
        };
    List<Integer> victims = number % 7 == 2 ? List.of(1) : List.of();
    return new CrashModel(kind, budget, false, victims, number % 4 != 0, Disk.USUAL);
  }

  Jobs with(Map<String, String> values) {
    parameters = values;
    return this;
  }

  Jobs processes(int count) {
    processes = count;
    return this;
  }

  Jobs crashes(int budget) {
    return crashes(new CrashModel(false, budget, false));
  }

  Jobs crashes(CrashModel chosen) {
    crashes = chosen;
    return this;
  }

  Jobs checking(Property... chosen) {
    properties = Set.of(chosen);
    return this;
  }

  Jobs model(String name) {
    model = name;
    return this;
  }

  Jobs limits(long states, double seconds, long memoryBytes) {
    limits = new Job.Limits(states, seconds, memoryBytes, limits.silenceSeconds());
    return this;
  }

  Jobs silence(int seconds) {
    limits = new Job.Limits(limits.states(), limits.seconds(), limits.memoryBytes(), seconds);
    return this;
  }

  Jobs goal(Job.Goal chosen) {
    goal = chosen;
    return this;
  }

  Jobs jvmOptions(String... options) {
    jvmOptions = List.of(options);
    return this;
  }

  Job build() {
    List<Long> proposals = LongStream.rangeClosed(1, processes).map(i -> 10 * i).boxed().toList();
    Subject subject = new Subject(className, classPath, parameters, proposals);
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      Shape shape = new Instance(subject, new SubjectLoaders(classPath).create()).shape();
      Set<Property> inForce = Checks.inForce(shape, model != null, properties);
      return new Job(subject, shape, inForce, model, crashes, limits, goal, jvmOptions);
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  SearchResult explore() {
    return run(prepare(), Search.SMALL_SPACE);
  }

  Exploration prepare() {
    try {
      return new Exploration(build());
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  static SearchResult run(Exploration exploration, int setsFrom) {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    try {
      return exploration.run(setsFrom);
    } finally {
      Thread.currentThread().setContextClassLoader(context);
    }
  }

  SearchResult exploreInChild() {
    return Explorer.explore(build(), Progress.NONE);
  }

  /**
   * Returns {@code none}, or words like {@code agreement(7) validity(6)}, or the reason for
   * neither.
   */
  static String verdict(SearchResult findings) {
    if (findings.violations().isEmpty()) {
      return findings.complete() ? "none" : "unknown: " + findings.cutShort();
    }
    return findings.violations().stream()
        .map(found -> found.violation().property().label() + "(" + found.trace().events() + ")")
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
