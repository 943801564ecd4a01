import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Two crashes of one process. Recovery drops a tombstone before the value that it hides. */
public final class RevivedKey implements Workload {

  private static final int PUTS = 14;
  private static final int COMPACT_AT = 9;
  private final Register[] log;
  private final Register[] count;
  private final Register[] value;
  private final Register[] tombstone;
  private final Register[] compacting;

  public RevivedKey(Memory memory) {
    log = memory.registers("log", 2 * PUTS, 0);
    count = memory.registers("count", 2, 0);
    value = memory.registers("value", 2, 1);
    tombstone = memory.registers("tombstone", 2, 1);
    compacting = memory.registers("compacting", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int put = (int) count[p].read(); put < PUTS; put++) {
      if (put == COMPACT_AT && tombstone[p].read() == 1) {
        compacting[p].write(1);
        value[p].write(0);
        tombstone[p].write(0);
        compacting[p].write(0);
      }
      log[p * PUTS + put].write(1);
      count[p].write(put + 1);
    }
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    if (compacting[p].read() == 1) {
      compacting[p].write(0);
      tombstone[p].write(0);
      value[p].write(0);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 2; p++) {
      if (value[p].read() == 1 && tombstone[p].read() == 0) {
        throw new AssertionError("a deleted key is back");
      }
    }
  }
}
