import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;

/** The first process to claim the slot wins, and the others look its proposal up. */
public final class FirstWriter implements Consensus {
  private final Register[] proposals;
  private final CompareAndSwap winner;

  public FirstWriter(Memory memory) {
    proposals = memory.registers("P", memory.processes());
    winner = memory.compareAndSwap("W");
  }

  @Override
  public long decide(int process, long proposal) {
    if (proposals[process].read() != Memory.EMPTY) {
      return proposal; // "I have been here before, so I must have won."
    }
    proposals[process].write(proposal);
    winner.compareAndSet(Memory.EMPTY, process);
    return proposals[(int) winner.read()].read();
  }
}
