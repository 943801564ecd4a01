import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Crashes of two processes. One takes a dead process's job from it before recording that it has it.
 */
public final class AdoptedJob implements Workload {

  private final CompareAndSwap[] holder;
  private final Register[] adopted;
  private final Register[] begun;
  private final Register[] done;
  private final Register[] work;

  public AdoptedJob(Memory memory) {
    adopted = memory.registers("adopted", 3, 0);
    begun = memory.registers("begun", 3, 0);
    done = memory.registers("done", 3, 0);
    work = memory.registers("work", 3, 0);
    holder = new CompareAndSwap[3];
    for (int p = 0; p < 3; p++) {
      holder[p] = memory.compareAndSwap("holder" + p);
    }
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (int other = 0; other < 3; other++) {
      long owner = holder[other].read();
      if (owner != Memory.EMPTY
          && !life.isAlive(owner)
          && holder[other].compareAndSet(owner, Memory.EMPTY)) {
        adopted[other].write(1);
        done[other].write(1);
      }
    }
    for (int i = 0; i < 16; i++) {
      work[p].write(i);
    }
    holder[p].compareAndSet(Memory.EMPTY, life.id());
    begun[p].write(1);
    done[p].write(1);
    holder[p].compareAndSet(life.id(), Memory.EMPTY);
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 3; p++) {
      if (begun[p].read() > done[p].read() + adopted[p].read()
          && holder[p].read() == Memory.EMPTY) {
        throw new AssertionError("a job belongs to nobody");
      }
    }
  }
}
