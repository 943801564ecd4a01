import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FetchAndCons;
import dev.ninelives.objects.Memory;

/** Correct without crashes. Every life adds an item, so crashes fill a list of any size. */
public final class TextbookFetchAndCons implements Consensus {
  private final FetchAndCons proposals;

  public TextbookFetchAndCons(Memory memory) {
    proposals = memory.fetchAndCons("L", memory.processes());
  }

  @Override
  public long decide(int process, long proposal) {
    return proposals.fetchAndCons(proposal) == 0 ? proposal : proposals.read(0);
  }
}
