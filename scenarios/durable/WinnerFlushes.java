import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;

/** Flushes what it writes, and not what it reads. */
public final class WinnerFlushes implements Consensus {
  private final Memory memory;
  private final CompareAndSwap decision;

  public WinnerFlushes(Memory memory) {
    this.memory = memory;
    decision = memory.compareAndSwap("X");
  }

  @Override
  public long decide(int process, long proposal) {
    if (decision.compareAndSet(Memory.EMPTY, proposal)) {
      memory.flush();
      return proposal;
    }
    return decision.read();
  }
}
