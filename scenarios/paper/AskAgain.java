import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.protocols.CasConsensus;

/**
 * A construction that is not generic: every life asks the same consensus object. It is right only
 * because this object happens to survive crashes.
 */
public final class AskAgain implements Consensus {
  private final Consensus conventional;

  public AskAgain(Memory memory) {
    conventional = new CasConsensus(memory.consensusScope("C"));
  }

  @Override
  public long decide(int process, long proposal) {
    return conventional.decide(process, proposal);
  }
}
