import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;

/** A natural try with registers alone. A process that sees no rival cannot wait for one. */
public final class RegistersOnly implements Consensus {
  private final Register[] announced;

  public RegistersOnly(Memory memory) {
    announced = memory.registers("A", 2);
  }

  @Override
  public long decide(int process, long proposal) {
    announced[process].write(proposal);
    long other = announced[1 - process].read();
    return other == Memory.EMPTY ? proposal : Math.min(proposal, other);
  }
}
