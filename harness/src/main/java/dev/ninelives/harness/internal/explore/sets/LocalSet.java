package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.learn.LocalState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Local states of one process, each with the most steps that its life has taken to get there. A
 * member is {@code state << 32 | steps}, and the members are sorted.
 */
final class LocalSet {
  final long[] members;

  /** Bit {@code state % 64} of each member, which settles most comparisons. */
  private final long states;

  private final int hash;

  /** Bit {@code object % 64} of each object that a member is about to use. */
  long objects;

  /** Its number among the sets of its process, once it has one. */
  int number;

  LocalSet(long[] members) {
    this.members = members;
    long bits = 0;
    long mixed = 0;
    for (long member : members) {
      bits |= 1L << state(member);
      mixed = (mixed + member) * 0x9e3779b97f4a7c15L;
      mixed ^= mixed >>> 29;
    }
    states = bits;
    hash = (int) mixed;
  }

  static long member(int state, int steps) {
    return (long) state << 32 | steps;
  }

  static int state(long member) {
    return (int) (member >> 32);
  }

  static int steps(long member) {
    return (int) member;
  }

  boolean mayHaveEnded() {
    return state(members[0]) == LocalState.ENDED;
  }

  /** Says whether this set has each state of the other, after at least as many steps. */
  @SuppressWarnings("ReferenceEquality") // A short cut.
  boolean covers(LocalSet other) {
    if (this == other) {
      return true;
    }
    if ((other.states & ~states) != 0) {
      return false;
    }
    int at = 0;
    for (long wanted : other.members) {
      while (at < members.length && members[at] < wanted) {
        at++;
      }
      if (at == members.length || state(members[at]) != state(wanted)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LocalSet that && Arrays.equals(members, that.members);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
