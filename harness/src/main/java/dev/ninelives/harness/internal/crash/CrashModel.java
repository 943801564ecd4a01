package dev.ninelives.harness.internal.crash;

import dev.ninelives.runner.internal.trace.Entry;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which crashes a trial may have. Strategies, scripts and the explorer all ask here.
 *
 * @param kind whom a crash takes, and what it leaves
 * @param budget the most crashes in one trial, or {@link #UNBOUNDED}
 * @param firstAccess whether crashes come exactly when the {@link FirstAccessAdversary} says
 * @param victims the only processes that may crash, in rising order, or none if all may
 * @param restart whether a victim gets a new life
 * @param disk what a power loss can do to files
 */
public record CrashModel(
    Kind kind, int budget, boolean firstAccess, List<Integer> victims, boolean restart, Disk disk) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Each crash of a trial takes a JVM, and they may all be needed at once. */
  public static final int MOST_ON_REAL_PROCESSES = 100;

  /** The values of the key {@code crashes.model}. */
  public enum Kind {
    INDEPENDENT,
    SIMULTANEOUS,
    /** Takes every process, and may lose what was not flushed. */
    POWER;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public CrashModel(boolean simultaneous, int budget, boolean firstAccess) {
    this(
        simultaneous ? Kind.SIMULTANEOUS : Kind.INDEPENDENT,
        budget,
        firstAccess,
        List.of(),
        true,
        Disk.USUAL);
  }

  /** Says whether a crash takes every process, and not one. */
  public boolean simultaneous() {
    return switch (kind) {
      case INDEPENDENT -> false;
      case SIMULTANEOUS, POWER -> true;
    };
  }

  /** Says whether a crash may lose what was not flushed. */
  public boolean cutsPower() {
    return switch (kind) {
      case INDEPENDENT, SIMULTANEOUS -> false;
      case POWER -> true;
    };
  }

  /** Returns whom a crash can take: some processes, or just {@link Entry#ALL}. */
  public List<Integer> possibleVictims(int processes) {
    if (simultaneous()) {
      return List.of(Entry.ALL);
    }
    if (!victims.isEmpty()) {
      return victims;
    }
    return firstAccess
        ? List.of(FirstAccessAdversary.VICTIM)
        : IntStream.range(0, processes).boxed().toList();
  }

  /** Returns the victim of a crash that takes this process. */
  public int victimWith(int process) {
    return simultaneous() ? Entry.ALL : process;
  }

  /** Returns how many crashes a strategy may place. The adversary leaves it none. */
  public int budgetOfStrategy() {
    return firstAccess ? 0 : budget;
  }

  public CrashModel withBudget(int other) {
    return new CrashModel(kind, other, firstAccess, victims, restart, disk);
  }

  /** Returns words such as {@code up to 2 independent crashes}. */
  public String describe() {
    if (budget == 0) {
      return "no crashes";
    }
    return (budget == UNBOUNDED ? "any number of" : "up to " + budget)
        + (cutsPower() ? " power loss" : " " + kind.label() + " crash")
        + (budget == 1 ? "" : "es")
        + (firstAccess ? " of p0, each after a first access" : "")
        + (victims.isEmpty()
            ? ""
            : victims.stream().map(p -> "p" + p).collect(Collectors.joining(" or ", " of ", "")))
        + (restart ? "" : ", with no restart");
  }
}
