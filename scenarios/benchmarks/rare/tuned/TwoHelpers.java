import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and a pre-emption. Two survivors both pay the refund that a dead process left pending.
 */
public final class TwoHelpers implements Workload {

  private final Register[] work;
  private final Register[] pending;
  private final FetchAndAdd[] refunds;

  public TwoHelpers(Memory memory) {
    work = memory.registers("work", 3, 0);
    pending = memory.registers("pending", 3);
    refunds = new FetchAndAdd[3];
    for (int p = 0; p < 3; p++) {
      refunds[p] = memory.fetchAndAdd("refunds" + p);
    }
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 12; i++) {
      work[p].write(i);
      if (i == 4) {
        pending[p].write(life.id());
        pending[p].write(Memory.EMPTY);
      }
    }
    for (int other = 0; other < 3; other++) {
      long owner = pending[other].read();
      if (owner != Memory.EMPTY && !life.isAlive(owner)) {
        pending[other].write(Memory.EMPTY);
        refunds[other].fetchAndAdd(1);
      }
    }
  }

  @Override
  public void audit(Life life) {
    for (FetchAndAdd paid : refunds) {
      if (paid.fetchAndAdd(0) > 1) {
        throw new AssertionError("a refund was paid twice");
      }
    }
  }
}
