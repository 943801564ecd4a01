import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Two power losses. Recovery drops the journal without first flushing what it has replayed. */
public final class UnflushedReplay implements Workload {

  private final Memory memory;
  private final Register[] work;
  private final Register[] journal;
  private final Register[] left;
  private final Register[] right;

  public UnflushedReplay(Memory memory) {
    this.memory = memory;
    work = memory.registers("work", 2, 0);
    journal = memory.registers("journal", 2, 0);
    left = memory.registers("left", 2, 0);
    right = memory.registers("right", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int i = 0; i < 6; i++) {
      work[p].write(i);
    }
    journal[p].write(1);
    memory.flush();
    left[p].write(1);
    right[p].write(1);
    memory.flush();
    journal[p].write(0);
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    if (journal[p].read() == 1) {
      left[p].write(1);
      right[p].write(1);
      journal[p].write(0);
      memory.flush();
    }
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 2; p++) {
      if (left[p].read() != right[p].read()) {
        throw new AssertionError("half a transaction survived");
      }
    }
  }
}
