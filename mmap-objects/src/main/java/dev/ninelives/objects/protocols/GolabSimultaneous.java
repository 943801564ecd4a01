package dev.ninelives.objects.protocols;

import static dev.ninelives.objects.Memory.EMPTY;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import java.util.function.Function;

/**
 * The paper's Figure 1: two-process consensus that survives any number of simultaneous crashes,
 * from one conventional consensus object. One independent crash breaks it.
 */
public final class GolabSimultaneous implements Consensus {
  private final Register[] proposals;
  private final Consensus conventional;
  private final Register decision;

  /** Takes the conventional consensus from the parameter {@code base}. */
  public GolabSimultaneous(Memory memory, Parameters parameters) {
    this(memory, Bases.from(parameters));
  }

  /** Builds on any conventional two-process consensus. */
  public GolabSimultaneous(Memory memory, Function<Memory, ? extends Consensus> base) {
    Bases.requireTwoProcesses(memory, "Figure 1");
    proposals = memory.registers("P", 2);
    conventional = base.apply(memory.consensusScope("C"));
    decision = memory.register("D");
  }

  @Override
  public long decide(int process, long proposal) {
    Register mine = proposals[process];
    Register other = proposals[1 - process];
    if (mine.read() == EMPTY && other.read() == EMPTY) {
      mine.write(proposal); // From here on, no later life of this process enters C.
      long decided = conventional.decide(process, proposal);
      decision.write(decided);
      return decided;
    } else if (decision.read() != EMPTY) {
      return decision.read();
    } else if (mine.read() != EMPTY && other.read() == EMPTY) {
      return mine.read();
    } else if (mine.read() == EMPTY && other.read() != EMPTY) {
      return other.read();
    } else {
      return proposals[0].read();
    }
  }
}
