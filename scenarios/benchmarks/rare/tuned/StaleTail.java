import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and two pre-emptions. Recovery clears a slot if the tail of the ring has not moved while
 * it looked, but the tail may have gone once round.
 */
public final class StaleTail implements Workload {
  private static final int SLOTS = 3;
  private final CompareAndSwap tail;
  private final Register[] slots;
  private final Register dirty;
  private final Register lost;
  private final Register[] work;

  public StaleTail(Memory memory) {
    tail = memory.compareAndSwap("tail", 0);
    slots = memory.registers("slot", SLOTS, 0);
    dirty = memory.register("dirty", 0);
    lost = memory.register("lost", 0);
    work = memory.registers("work", 2, 0);
  }

  @Override
  public void run(Life life) {
    for (int i = 0; i < 5; i++) {
      work[life.process()].write(i);
    }
    if (life.process() == 0) {
      dirty.write(1);
      work[0].write(0);
      dirty.write(0);
      return;
    }
    for (int message = 1; message <= SLOTS + 2; message++) {
      int at = (int) tail.read();
      slots[at].write(message);
      work[1].write(message);
      if (slots[at].read() != message && message > SLOTS) {
        lost.write(1);
      }
      tail.compareAndSet(at, (at + 1) % SLOTS);
    }
  }

  @Override
  public void recover(Life life) {
    if (life.process() == 0 && dirty.read() == 1) {
      long at = tail.read();
      if (slots[(int) at].read() == 0 && tail.compareAndSet(at, at)) {
        slots[(int) at].write(0);
      }
    }
  }

  @Override
  public void audit(Life life) {
    if (lost.read() == 1) {
      throw new AssertionError("a message of the second round was cleared");
    }
  }
}
