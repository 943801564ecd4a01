import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.PeekQueue;

/** Correct without crashes. Every life adds an item, so crashes fill a queue of any size. */
public final class TextbookPeekQueue implements Consensus {
  private final PeekQueue proposals;

  public TextbookPeekQueue(Memory memory) {
    proposals = memory.peekQueue("Q", memory.processes());
  }

  @Override
  public long decide(int process, long proposal) {
    proposals.enqueue(proposal);
    return proposals.peek();
  }
}
