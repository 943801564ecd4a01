package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Swap;

/** Correct for two processes without crashes. A winner that crashes comes back as a loser. */
final class SwapConsensus implements Consensus {
  private final Register[] announced;
  private final Swap race;

  SwapConsensus(Memory memory) {
    Bases.requireTwoProcesses(memory, "consensus from swap");
    announced = memory.registers("A", 2);
    race = memory.swap("S", 0);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    return race.swap(1) == 0 ? proposal : announced[1 - process].read();
  }
}
