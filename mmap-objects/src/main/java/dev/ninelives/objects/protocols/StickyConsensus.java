package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.StickyByte;
import dev.ninelives.objects.internal.RefusedKeyException;

/** Correct for up to 256 processes and any crashes: the byte keeps the number of the winner. */
public final class StickyConsensus implements Consensus {
  private static final int MOST_PROCESSES = 256;

  private final Register[] announced;
  private final StickyByte winner;

  /** Declares a register for each process, and a sticky byte. */
  public StickyConsensus(Memory memory) {
    if (memory.processes() > MOST_PROCESSES) {
      throw RefusedKeyException.ofProcesses(
          "consensus from a sticky byte serves 256 processes, not " + memory.processes());
    }
    announced = memory.registers("A", memory.processes());
    winner = memory.stickyByte("S");
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    return announced[winner.write(process)].read();
  }
}
