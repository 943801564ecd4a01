package com.example;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;

/** The first process to claim the post leads, and all take the leader's proposal. */
public final class Election implements Consensus {
  private final Register[] proposals;
  private final CompareAndSwap leader;

  public Election(Memory memory) {
    proposals = memory.registers("proposal", memory.processes());
    leader = memory.compareAndSwap("leader");
  }

  @Override
  public long decide(int process, long proposal) {
    // Swap these two lines to see a failure.
    proposals[process].write(proposal);
    leader.compareAndSet(Memory.EMPTY, process);
    return proposals[(int) leader.read()].read();
  }
}
