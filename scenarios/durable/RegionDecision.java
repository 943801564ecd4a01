import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.FileWorkload;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Region;
import dev.ninelives.objects.protocols.CasConsensus;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A plain program creates a region and decides. Later ones, which propose other values, must learn
 * the same decision.
 */
public final class RegionDecision implements FileWorkload {
  private final boolean durable;

  public RegionDecision(Parameters parameters) {
    durable = parameters.flag("durable", true);
  }

  @Override
  public void run(Life life, Path folder) throws IOException {
    life.acknowledge(decide(folder, 0, 10));
  }

  @Override
  public void recover(Life life, Path folder) throws IOException {
    life.acknowledge(decide(folder, 1, 20));
  }

  @Override
  public void audit(Life life, Path folder) throws IOException {
    long decision = decide(folder, 2, 30);
    for (Object earlier : life.acknowledged()) {
      assert earlier.equals(decision) : earlier + " was decided, and then " + decision;
    }
  }

  private long decide(Path folder, int process, long proposal) throws IOException {
    Path file = folder.resolve("leader.region");
    try (Region<Consensus> region =
        durable
            ? Region.openDurable(file, 3, CasConsensus::new)
            : Region.open(file, 3, CasConsensus::new)) {
      return region.get().decide(process, proposal);
    }
  }
}
