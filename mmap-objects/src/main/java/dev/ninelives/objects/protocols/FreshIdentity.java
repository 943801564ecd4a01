package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import java.util.function.Function;

/**
 * The construction that the paper credits to a referee: life k of process i, counted from 0, enters
 * one conventional consensus object as process kn + i. The object must serve n(f + 1) processes for
 * each real one to survive f crashes.
 */
public final class FreshIdentity implements Consensus {
  private final int f;
  private final Register[] lives;
  private final Consensus conventional;

  /** Takes the parameters {@code base} (default {@code memory-swap}) and {@code f} (default 1). */
  public FreshIdentity(Memory memory, Parameters parameters) {
    this(memory, Bases.from(parameters, "memory-swap"), parameters.integer("f", 1));
  }

  /** Builds on a conventional consensus for any number of processes. */
  public FreshIdentity(Memory memory, Function<Memory, ? extends Consensus> base, int f) {
    this.f = Bases.requireCrashBound(f);
    lives = memory.registers("K", memory.processes(), 0);
    conventional = base.apply(memory.consensusScope("C", lives.length * (f + 1)));
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if more than f crashes have used up the process's identities
   */
  @Override
  public long decide(int process, long proposal) {
    int k = (int) lives[process].read();
    if (k > f) {
      throw new IllegalStateException("out of identities: more than f = " + f + " crashes");
    }
    lives[process].write(k + 1L); // From here on, no later life takes this identity.
    return conventional.decide(k * lives.length + process, proposal);
  }
}
