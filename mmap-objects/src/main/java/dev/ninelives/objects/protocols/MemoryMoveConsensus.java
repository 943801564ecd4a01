package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemoryMove;
import dev.ninelives.objects.Register;

/**
 * Correct for any number of processes and crashes. Each process has an offer and a result, and
 * moves the one into the other. Then it spoils the offers of all higher processes, which settles
 * their results. The highest process that moved an unspoilt offer wins.
 */
public final class MemoryMoveConsensus implements Consensus {
  private static final long SPOILT = 0;
  private static final long GOOD = 1;

  private final Register[] announced;
  private final MemoryMove cells;

  /** Declares a register and two cells for each process. */
  public MemoryMoveConsensus(Memory memory) {
    announced = memory.registers("A", memory.processes());
    long[] initial = new long[2 * announced.length];
    for (int i = 0; i < announced.length; i++) {
      initial[offer(i)] = GOOD;
      initial[result(i)] = Memory.EMPTY;
    }
    cells = memory.memoryMove("M", initial);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    // A second move could replace a win with an offer that has been spoilt since.
    if (cells.read(result(process)) == Memory.EMPTY) {
      cells.move(offer(process), result(process));
    }
    for (int higher = process + 1; higher < announced.length; higher++) {
      cells.write(offer(higher), SPOILT);
    }
    int winner = announced.length - 1;
    while (cells.read(result(winner)) != GOOD) {
      winner--;
    }
    return announced[winner].read();
  }

  private static int offer(int process) {
    return 2 * process;
  }

  private static int result(int process) {
    return 2 * process + 1;
  }
}
