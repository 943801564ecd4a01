package dev.ninelives.objects.protocols;

import static dev.ninelives.objects.Memory.EMPTY;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;

/** The paper's Figure 3: correct under any crashes, and a crash can be the step that decides. */
public final class YieldingCas implements Consensus {
  private final Register[] proposals;
  private final CompareAndSwap decision;

  /** Declares two registers and a compare-and-swap word. */
  public YieldingCas(Memory memory) {
    Bases.requireTwoProcesses(memory, "Figure 3");
    proposals = memory.registers("P", 2);
    decision = memory.compareAndSwap("C");
  }

  @Override
  public long decide(int process, long proposal) {
    Register mine = proposals[process];
    Register other = proposals[1 - process];
    if (mine.read() == EMPTY && other.read() != EMPTY) {
      return other.read();
    }
    mine.write(proposal);
    decision.compareAndSet(EMPTY, proposal);
    return decision.read();
  }
}
