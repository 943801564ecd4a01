package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FetchAndCons;
import dev.ninelives.objects.Memory;

/** Correct for any number of processes and crashes: the end of the list is the decision. */
public final class FetchAndConsConsensus implements Consensus {
  private final FetchAndCons proposals;

  /** Declares a list with room for one proposal of each process. */
  public FetchAndConsConsensus(Memory memory) {
    proposals = memory.fetchAndCons("L", memory.processes());
  }

  @Override
  public long decide(int process, long proposal) {
    if (proposals.read(0) == Memory.EMPTY) {
      proposals.fetchAndCons(proposal); // No later life finds the list empty, so it cannot fill up.
    }
    return proposals.read(0);
  }
}
