package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.TestAndSet;

/** Correct for two processes without crashes. A winner that crashes comes back as a loser. */
public final class TasConsensus implements Consensus {
  private final Register[] announced;
  private final TestAndSet race;

  /** Declares two registers and a test-and-set bit. */
  public TasConsensus(Memory memory) {
    Bases.requireTwoProcesses(memory, "consensus from test-and-set");
    announced = memory.registers("A", 2);
    race = memory.testAndSet("T");
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    return race.testAndSet() ? announced[1 - process].read() : proposal;
  }
}
