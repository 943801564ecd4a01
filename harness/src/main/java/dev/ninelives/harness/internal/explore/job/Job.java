package dev.ninelives.harness.internal.explore.job;

import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.runner.internal.life.Shape;
import dev.ninelives.runner.internal.life.Subject;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One configuration to explore.
 *
 * @param subject the code under test
 * @param shape what its constructor declares
 * @param properties all the properties in force
 * @param model the name or class of the sequential model, if there is one
 * @param crashes which crashes may happen
 * @param limits when to give up
 * @param goal when enough has been found
 * @param jvmOptions the user's options for the JVM that runs the code
 */
public record Job(
    Subject subject,
    Shape shape,
    Set<Property> properties,
    @Nullable String model,
    CrashModel crashes,
    Job.Limits limits,
    Job.Goal goal,
    List<String> jvmOptions) {

  /** Returns this job with the goal of seeing everything. */
  public Job keepingGoing() {
    return new Job(subject, shape, properties, model, crashes, limits, Goal.KEEP_GOING, jvmOptions);
  }

  /** Returns this job with another budget of crashes. */
  public Job withBudget(int budget) {
    return new Job(
        subject, shape, properties, model, crashes.withBudget(budget), limits, goal, jvmOptions);
  }

  /** Returns this job with another limit on states. */
  public Job limitedTo(long states) {
    Limits other = new Limits(states, limits.seconds, limits.memoryBytes, limits.silenceSeconds);
    return new Job(subject, shape, properties, model, crashes, other, goal, jvmOptions);
  }

  /**
   * What a search may use. The first three may be {@link #NONE}.
   *
   * @param states the most states
   * @param seconds the longest time
   * @param memoryBytes the largest heap; without a limit, half of the machine's memory
   * @param silenceSeconds the longest that one run of the user's code may last
   */
  public record Limits(long states, double seconds, long memoryBytes, int silenceSeconds) {
    public static final long NONE = Long.MAX_VALUE;
  }

  /**
   * When a search may stop before it has seen everything.
   *
   * @param anyOf it stops once it has the shortest violation of one of these
   */
  public record Goal(Set<Property> anyOf) {
    /** Stop at the shortest violation, and report that one alone. */
    public static final Goal FIRST_VIOLATION = new Goal(Set.of(Property.values()));

    /** Find the shortest violation of each property. */
    public static final Goal KEEP_GOING = new Goal(Set.of());

    /** Go on until this property breaks, and report the others met on the way too. */
    public static Goal until(Property property) {
      return new Goal(Set.of(property));
    }
  }
}
