package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.SharedStack;

/** Correct for two processes without crashes. A winner that crashes takes the token with it. */
final class StackConsensus implements Consensus {
  private static final long TOKEN = 1;

  private final Register[] announced;
  private final SharedStack race;

  StackConsensus(Memory memory) {
    Bases.requireTwoProcesses(memory, "consensus from a stack");
    announced = memory.registers("A", 2);
    race = memory.stack("S", 1, TOKEN);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    return race.pop() == TOKEN ? proposal : announced[1 - process].read();
  }
}
