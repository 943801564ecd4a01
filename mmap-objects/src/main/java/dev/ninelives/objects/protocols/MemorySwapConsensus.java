package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemorySwap;
import dev.ninelives.objects.Register;

/**
 * Correct for any number of processes and crashes. Each process swaps its own cell with the last
 * one, where a token starts. Whoever gets the token wins.
 */
public final class MemorySwapConsensus implements Consensus {
  private static final long TOKEN = 1;

  private final Register[] announced;
  private final MemorySwap cells;

  /** Declares a register and a cell for each process, and one more cell. */
  public MemorySwapConsensus(Memory memory) {
    announced = memory.registers("A", memory.processes());
    long[] initial = new long[announced.length + 1];
    initial[announced.length] = TOKEN;
    cells = memory.memorySwap("M", initial);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    // A winner's second swap would give the token back. A loser's changes nothing.
    if (cells.read(process) != TOKEN) {
      cells.swap(process, announced.length);
    }
    int winner = 0;
    while (cells.read(winner) != TOKEN) {
      winner++;
    }
    return announced[winner].read();
  }
}
