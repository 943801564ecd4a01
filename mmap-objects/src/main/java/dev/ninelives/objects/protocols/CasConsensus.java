package dev.ninelives.objects.protocols;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;

/** Correct for any number of processes and crashes: the word itself remembers who won. */
public final class CasConsensus implements Consensus {
  private final CompareAndSwap decision;

  /** Declares one compare-and-swap word. */
  public CasConsensus(Memory memory) {
    decision = memory.compareAndSwap("X");
  }

  @Override
  public long decide(int process, long proposal) {
    return decision.compareAndSet(Memory.EMPTY, proposal) ? proposal : decision.read();
  }
}
