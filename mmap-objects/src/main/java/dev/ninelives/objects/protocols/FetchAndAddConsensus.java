package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;

/** Correct for two processes without crashes. A winner that crashes comes back as a loser. */
final class FetchAndAddConsensus implements Consensus {
  private final Register[] announced;
  private final FetchAndAdd arrivals;

  FetchAndAddConsensus(Memory memory) {
    Bases.requireTwoProcesses(memory, "consensus from fetch-and-add");
    announced = memory.registers("A", 2);
    arrivals = memory.fetchAndAdd("F");
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    return arrivals.fetchAndAdd(1) == 0 ? proposal : announced[1 - process].read();
  }
}
