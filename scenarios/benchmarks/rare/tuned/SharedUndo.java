import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two simultaneous crashes. Two recoveries share one undo slot, which matters if both writers were
 * in flight.
 */
public final class SharedUndo implements Workload {

  private final Register[] work;
  private final Register[] open;
  private final Register[] value;
  private final Register undo;

  public SharedUndo(Memory memory) {
    work = memory.registers("work", 2, 0);
    open = memory.registers("open", 2, 0);
    value = memory.registers("value", 2, 0);
    undo = memory.register("undo");
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 4; i++) {
      work[p].write(i);
    }
    open[p].write(1);
    value[p].write(1);
    value[p].write(2);
    open[p].write(0);
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    if (open[p].read() == 1) {
      undo.write(p);
      open[p].write(0);
      value[p].write(0);
    } else if (undo.read() == p) {
      value[p].write(0);
    }
  }

  @Override
  public void audit(Life life) {
    for (Register one : value) {
      if (one.read() == 1) {
        throw new AssertionError("half an update was never undone");
      }
    }
  }
}
