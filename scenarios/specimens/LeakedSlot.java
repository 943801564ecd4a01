import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;

/** A slot leaves a pool, and its taker dies before recording that it owns it. */
public final class LeakedSlot implements Workload {
  private static final long FREE = Memory.EMPTY;
  private static final long TAKEN = -1;

  private final boolean mended;

  /** Each is free, taken, or the number of its owner. */
  private final CompareAndSwap[] slots;

  public LeakedSlot(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    slots = new CompareAndSwap[] {memory.compareAndSwap("slot0"), memory.compareAndSwap("slot1")};
  }

  /** Borrows a slot, if there is one, and gives it back. */
  @Override
  public void run(Life life) {
    for (CompareAndSwap slot : slots) {
      if (take(slot, life.process())) {
        slot.compareAndSet(life.process(), FREE);
        return;
      }
    }
  }

  private boolean take(CompareAndSwap slot, int owner) {
    if (mended) {
      // One step both takes the slot and names its owner, so no crash can come between.
      return slot.compareAndSet(FREE, owner);
    }
    return slot.compareAndSet(FREE, TAKEN) && slot.compareAndSet(TAKEN, owner);
  }

  @Override
  public void recover(Life life) {
    for (CompareAndSwap slot : slots) {
      slot.compareAndSet(life.process(), FREE);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    int leaked = 0;
    for (CompareAndSwap slot : slots) {
      leaked += slot.read() == FREE ? 0 : 1;
    }
    if (leaked > 0) {
      throw new AssertionError(leaked + " of " + slots.length + " slots never came back");
    }
  }
}
