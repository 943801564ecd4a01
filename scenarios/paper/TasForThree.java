import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.TestAndSet;

/** A natural try with test-and-set for three. A loser cannot tell which of two rivals won. */
public final class TasForThree implements Consensus {
  private final Register[] announced;
  private final TestAndSet race;

  public TasForThree(Memory memory) {
    announced = memory.registers("A", memory.processes());
    race = memory.testAndSet("T");
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    if (!race.testAndSet()) {
      return proposal;
    }
    for (int rival = 0; rival < announced.length; rival++) {
      long value = rival == process ? Memory.EMPTY : announced[rival].read();
      if (value != Memory.EMPTY) {
        return value;
      }
    }
    throw new IllegalStateException("the winner announced nothing");
  }
}
