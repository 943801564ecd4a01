package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.PeekQueue;

/** Correct for any number of processes and crashes: the front of the queue is the decision. */
public final class PeekQueueConsensus implements Consensus {
  private final PeekQueue proposals;

  /** Declares a queue with room for one proposal of each process. */
  public PeekQueueConsensus(Memory memory) {
    proposals = memory.peekQueue("Q", memory.processes());
  }

  @Override
  public long decide(int process, long proposal) {
    if (proposals.peek() == Memory.EMPTY) {
      proposals.enqueue(proposal); // No later life finds the queue empty, so it cannot fill up.
    }
    return proposals.peek();
  }
}
