package dev.ninelives.runner.internal.wire;

/** What follows in a message: a recorded value or an entry of a trace. */
enum Tag {
  NOTHING,
  NUMBER,
  FLAG,
  TEXT,
  LIST,
  STEP,
  CRASH,
  DECIDED,
  INVOKED,
  RETURNED,
  ENTERED,
  FINISHED,
  FAILED
}
