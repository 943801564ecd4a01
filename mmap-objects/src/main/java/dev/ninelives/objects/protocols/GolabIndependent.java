package dev.ninelives.objects.protocols;

import static dev.ninelives.objects.Memory.EMPTY;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import java.util.function.Function;

/**
 * The paper's Figure 2: consensus for n processes that survives f independent crashes in all, from
 * f + 1 conventional consensus objects.
 */
public final class GolabIndependent implements Consensus {
  private final int f;
  private final Register[] rounds;
  private final Consensus[] conventional;
  private final Register[] decisions;

  /**
   * Takes the parameters {@link Bases#from(Parameters) base} (default {@code tas}) and {@code f}
   * (default 1, at most 10,000).
   */
  public GolabIndependent(Memory memory, Parameters parameters) {
    this(memory, Bases.from(parameters), parameters.integer("f", 1));
  }

  /** Builds on any conventional consensus for {@code memory.processes()} processes. */
  public GolabIndependent(Memory memory, Function<Memory, ? extends Consensus> base, int f) {
    this.f = Bases.requireCrashBound(f);
    rounds = memory.registers("R", memory.processes(), 0);
    conventional = new Consensus[f + 1];
    for (int k = 0; k <= f; k++) {
      conventional[k] = base.apply(memory.consensusScope("C[" + k + "]"));
    }
    decisions = memory.registers("D", f + 1);
  }

  /**
   * {@inheritDoc}
   *
   * @throws IllegalStateException if more than f crashes have used up the rounds
   */
  @Override
  public long decide(int process, long proposal) {
    long value = proposal;
    for (int k = 0; k <= f; k++) {
      if (rounds[process].read() == k) {
        rounds[process].write(k + 1L); // From here on, no later life enters C[k].
        // Adopt the decision of the latest earlier round.
        for (int earlier = 0; earlier < k; earlier++) {
          long recorded = decisions[earlier].read();
          if (recorded != EMPTY) {
            value = recorded;
          }
        }
        long decided = conventional[k].decide(process, value);
        decisions[k].write(decided);
        // A process in a later round may have missed that write.
        if (k < f) {
          for (int z = 0; z < rounds.length; z++) {
            if (z != process && rounds[z].read() > k + 1) {
              decided = EMPTY;
            }
          }
        }
        if (decided != EMPTY) {
          return decided;
        }
      }
    }
    throw new IllegalStateException("out of rounds: more than f = " + f + " crashes");
  }
}
