package dev.ninelives.scenarios.internal.cuts;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.protocols.Bases;
import java.util.Arrays;
import java.util.function.Function;

/** Figure 2, with each mechanism in a method that a specimen can empty. */
abstract class CutFigure implements Consensus {
  private final Register[] rounds;
  private final Consensus[] conventional;
  private final Register[] decisions;

  CutFigure(Memory memory, Parameters parameters) {
    Function<Memory, Consensus> base = Bases.from(parameters);
    int f = parameters.integer("f", 1);
    if (f < 0) {
      throw new IllegalArgumentException("parameter 'f' must be 0 or more, not " + f);
    }
    rounds = memory.registers("R", memory.processes(), 0);
    decisions = memory.registers("D", f + 1);
    conventional = new Consensus[f + 1];
    Arrays.setAll(conventional, k -> base.apply(memory.consensusScope("C[" + k + "]")));
  }

  @Override
  public final long decide(int process, long proposal) {
    long value = proposal;
    for (int k = 0; k < decisions.length; k++) {
      if (rounds[process].read() == k) {
        rounds[process].write(k + 1L);
        value = adopt(k, value);
        long decided = conventional[k].decide(process, value);
        decisions[k].write(decided);
        if ((k == decisions.length - 1 || !collides(process, k)) && decided != Memory.EMPTY) {
          return decided;
        }
      }
    }
    throw new IllegalStateException("out of rounds");
  }

  /** Returns the decision of the latest round before {@code k} that has one, or {@code value}. */
  long adopt(int k, long value) {
    long adopted = value;
    for (int earlier = 0; earlier < k; earlier++) {
      long recorded = decisions[earlier].read();
      adopted = recorded == Memory.EMPTY ? adopted : recorded;
    }
    return adopted;
  }

  /** Says whether another process has begun a round after {@code k}. It reads them all. */
  boolean collides(int process, int k) {
    boolean later = false;
    for (int z = 0; z < rounds.length; z++) {
      later |= z != process && rounds[z].read() > k + 1;
    }
    return later;
  }
}
