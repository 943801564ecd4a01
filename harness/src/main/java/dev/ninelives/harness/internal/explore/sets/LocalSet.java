package dev.ninelives.harness.internal.explore.sets;

import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.transitions.TransitionTable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Local states of one process, each with a {@linkplain SilentSteps.Count count of steps}. A member
 * is {@code state << 32 | steps}, and the members are sorted.
 */
final class LocalSet {
  final long[] members;

  /** Bit {@code state % 64} of each member, which settles most comparisons. */
  private final long states;

  private final int hash;

  /** Bit {@code object % 64} of each object that a member is about to use. */
  long objects;

  /** Its part of a {@link Signatures signature}, once that is asked for. */
  long signature;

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

  static LocalSet only(int state) {
    return new LocalSet(new long[] {member(state, 0)});
  }

  static LocalSet[] allEnded(int processes) {
    LocalSet[] sets = new LocalSet[processes];
    Arrays.setAll(sets, process -> only(LocalState.ENDED));
    return sets;
  }

  /** Returns a copy of a product with new lives in it, from one process on. */
  static LocalSet[] place(TransitionTable.Restart lives, int firstProcess, LocalSet[] product) {
    LocalSet[] sets = product.clone();
    for (int i = 0; i < lives.locals().size(); i++) {
      sets[firstProcess + i] = only(lives.locals().get(i));
    }
    return sets;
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

  /** Returns the members of both, among which a state may be twice. */
  LocalSet with(LocalSet other) {
    long[] both = Arrays.copyOf(members, members.length + other.members.length);
    System.arraycopy(other.members, 0, both, members.length, other.members.length);
    Arrays.sort(both);
    return new LocalSet(both);
  }

  /** Takes so many steps off each member. */
  LocalSet less(int steps) {
    long[] fewer = members.clone();
    for (int i = 0; i < fewer.length; i++) {
      fewer[i] -= steps;
    }
    return new LocalSet(fewer);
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

  /**
   * Returns the most steps that a state of the other set has more here than there, or {@link
   * Integer#MAX_VALUE} if one is missing here.
   */
  @SuppressWarnings("ReferenceEquality") // A short cut.
  int mostStepsBeyond(LocalSet other) {
    if (this == other) {
      return 0;
    }
    if ((other.states & ~states) != 0) {
      return Integer.MAX_VALUE;
    }
    int most = 0;
    int at = 0;
    for (long wanted : other.members) {
      while (at < members.length && state(members[at]) < state(wanted)) {
        at++;
      }
      if (at == members.length || state(members[at]) != state(wanted)) {
        return Integer.MAX_VALUE;
      }
      most = Math.max(most, steps(members[at]) - steps(wanted));
    }
    return most;
  }

  /** Returns the steps of a state that is a member. */
  int stepsTo(int state) {
    int at = Arrays.binarySearch(members, member(state, 0));
    return steps(members[at < 0 ? ~at : at]);
  }

  /** Returns a state with the fewest steps. */
  int nearest() {
    long nearest = members[0];
    for (long member : members) {
      nearest = steps(member) < steps(nearest) ? member : nearest;
    }
    return state(nearest);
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
