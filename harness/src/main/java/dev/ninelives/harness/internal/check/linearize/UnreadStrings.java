package dev.ninelives.harness.internal.check.linearize;

import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Tells when the string under one key of the {@code kv} model is not the start of anything that a
 * get returned. No append can change that, so until the next put all such states have the same
 * future. Taken as one, n overlapping appends make 2^n states in place of n!.
 */
final class UnreadStrings {
  private static final Object UNREAD = new Object();

  private final TreeSet<String> read = new TreeSet<>();

  UnreadStrings(List<Span> spans) {
    for (Span span : spans) {
      if (span.result() instanceof String text) {
        read.add(text);
      }
    }
  }

  /** Returns one and the same object for all such states, and any other state as it is. */
  Object merge(Object state) {
    for (Object value : ((Map<?, ?>) state).values()) {
      if (value instanceof String text) {
        String next = read.ceiling(text);
        return next != null && next.startsWith(text) ? state : UNREAD;
      }
    }
    return state;
  }
}
