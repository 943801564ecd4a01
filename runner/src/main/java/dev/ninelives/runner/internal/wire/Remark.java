package dev.ninelives.runner.internal.wire;

/** Something that a worker noticed of a life, and that is no part of the trace. */
public record Remark(Kind kind, String text) {
  /** Says whether the life ran code that the agent cannot watch. */
  public boolean showsUnwatchedCode() {
    return kind == Kind.NATIVE_CODE || kind == Kind.CHILD_PROCESS;
  }

  /** What was noticed. */
  public enum Kind {
    /** The life made or changed this path, which is outside its folder. */
    WROTE_ELSEWHERE,
    /** It touched this path in the folder of another trial, or of a life that has ended. */
    OTHER_FOLDER,
    /** All its threads are blocked, and it shares libraries, whose locks another life may hold. */
    BLOCKED,
    /** It was refused a move between its folder and somewhere else. */
    MOVE_REFUSED,
    /** This class loaded native code. */
    NATIVE_CODE,
    /** It started a child process. */
    CHILD_PROCESS,
    /** It got classes of libraries that another life had loaded. */
    SHARED_LIBRARIES,
    /** A digest of which parts of its files the life read, once it has ended. */
    READS,
    /** A digest of which files it read, once it has ended. */
    FILES_READ,
    /** The id of its process, once it has ended. */
    PID,
    /** It started or woke a thread. */
    THREADS,
    /** The JVM holds so much of lives that have ended that it should serve no further batch. */
    WORN_OUT
  }
}
