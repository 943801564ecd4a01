package dev.ninelives.harness.internal.load;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.job.Job;
import dev.ninelives.harness.internal.scenario.Scenario;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A scenario whose code has been found, compiled and built once, and that has no input error left.
 *
 * @param scenario what was asked for
 * @param subject the class and its class path
 * @param shape what its constructor showed
 * @param properties those in force
 * @param model the built-in name or the class of the sequential model, or null
 * @param code what its class files show
 * @param codeDigest stands for the code of the subject and the model; null if it is only explored
 * @param sources the text of each source file that was compiled, by its name
 * @param ownCalls its watched calls on files and clocks, or null if there are none
 */
public record LoadedScenario(
    Scenario scenario,
    Subject subject,
    Shape shape,
    Set<Property> properties,
    @Nullable String model,
    CodeScan code,
    @Nullable String codeDigest,
    SortedMap<String, String> sources,
    @Nullable OwnCalls ownCalls) {

  /** Returns the properties in force, without those that no execution of the code could break. */
  public Set<Property> breakable() {
    Set<Property> breakable = new TreeSet<>(properties);
    if (!code.mayEnter()) {
      breakable.remove(Property.MUTUAL_EXCLUSION);
    }
    if (subject.processes() == 1 && scenario.crashes().budget() == 0 && scenario.script() == null) {
      breakable.remove(Property.AGREEMENT); // The one life has nobody to disagree with.
    }
    return breakable;
  }

  /** Returns what lanes would share. */
  public StaticState statics() {
    return code.statics();
  }

  /** Returns the explorer's view of it. */
  public Job job(CrashModel crashes, Job.Goal goal) {
    Scenario.Limits limits = scenario.limits();
    LongUnaryOperator orNone = limit -> limit == 0 ? Job.Limits.NONE : limit;
    return new Job(
        subject,
        shape,
        properties,
        model,
        crashes,
        new Job.Limits(
            orNone.applyAsLong(limits.states()),
            (double) orNone.applyAsLong(limits.seconds()),
            orNone.applyAsLong(limits.memoryBytes()),
            limits.silenceSeconds()),
        goal,
        scenario.hosting().jvmOptions());
  }
}
