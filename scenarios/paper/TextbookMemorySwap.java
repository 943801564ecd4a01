import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.MemorySwap;
import dev.ninelives.objects.Register;

/** Correct without crashes. A winner that crashes swaps again, and gives the token back. */
public final class TextbookMemorySwap implements Consensus {
  private static final long TOKEN = 1;

  private final Register[] announced;
  private final MemorySwap cells;

  public TextbookMemorySwap(Memory memory) {
    announced = memory.registers("A", memory.processes());
    long[] initial = new long[announced.length + 1];
    initial[announced.length] = TOKEN;
    cells = memory.memorySwap("M", initial);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    cells.swap(process, announced.length);
    for (int winner = 0; winner < announced.length; winner++) {
      if (cells.read(winner) == TOKEN) {
        return announced[winner].read();
      }
    }
    throw new IllegalStateException("nobody holds the token");
  }
}
