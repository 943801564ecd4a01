import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Three crashes. After a repair was cut short the index is rebuilt, and is marked clean too early.
 */
public final class RebuiltIndex implements Workload {

  private static final long CLEAN = 0;
  private static final long DIRTY = 1;
  private static final long REPAIRING = 2;
  private final Register[] work;
  private final Register[] state;
  private final Register[] data;
  private final Register[] index;

  public RebuiltIndex(Memory memory) {
    work = memory.registers("work", 2, 0);
    state = memory.registers("state", 2, CLEAN);
    data = memory.registers("data", 2, 0);
    index = memory.registers("index", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 6; i++) {
      work[p].write(i);
    }
    if (data[p].read() == 0) {
      state[p].write(DIRTY);
      data[p].write(1);
      index[p].write(1);
      state[p].write(CLEAN);
    }
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    long found = state[p].read();
    if (found == DIRTY) {
      state[p].write(REPAIRING);
      index[p].write(data[p].read());
      state[p].write(CLEAN);
    } else if (found == REPAIRING) {
      index[p].write(0);
      state[p].write(CLEAN);
      index[p].write(data[p].read());
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 2; p++) {
      if (index[p].read() != data[p].read()) {
        throw new AssertionError("the index is stale");
      }
    }
  }
}
