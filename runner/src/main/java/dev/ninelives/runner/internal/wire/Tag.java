package dev.ninelives.runner.internal.wire;

/** What follows in a message: which kind of recorded value. */
enum Tag {
  NOTHING,
  NUMBER,
  FLAG,
  TEXT,
  LIST
}
