package dev.ninelives.harness.internal.explore.graph;

import dev.ninelives.runner.internal.trace.Entry;

/** The label of an edge: a process and what happens to it, packed into one byte. */
public final class EdgeLabel {
  /** The most processes that fit beside the audit and {@link #EVERYONE}. */
  public static final int MOST_PROCESSES = 62;

  /** The process of a simultaneous crash. */
  public static final int EVERYONE = 63;

  public static final int STEP = 0;

  /** A {@code timedOut} step that answers false. */
  public static final int PATIENCE = 1;

  /** A {@code timedOut} step that answers true. */
  public static final int TIME_OUT = 2;

  public static final int CRASH = 3;

  private EdgeLabel() {}

  public static int of(int process, int kind) {
    return process << 2 | kind;
  }

  /** Returns the crash of a process, or of {@link Entry#ALL}. */
  public static int crashOf(int victim) {
    return of(victim == Entry.ALL ? EVERYONE : victim, CRASH);
  }

  public static int process(int move) {
    return move >> 2;
  }

  public static int kind(int move) {
    return move & 3;
  }

  static boolean isStepOf(int move, int process) {
    return kind(move) != CRASH && process(move) == process;
  }

  public static boolean kills(int move, int process) {
    return kind(move) == CRASH && (process(move) == process || process(move) == EVERYONE);
  }
}
