import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;

/** The holder of a lock dies, and everyone waits for ever, its own next life too. */
public final class OrphanedLock implements Workload {
  private final boolean mended;
  private final CompareAndSwap lock;

  public OrphanedLock(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    lock = memory.compareAndSwap("lock");
  }

  @Override
  public void run(Life life) {
    while (!lock.compareAndSet(Memory.EMPTY, life.process())) {
      Thread.onSpinWait();
    }
    life.enter();
    life.leave();
    lock.compareAndSet(life.process(), Memory.EMPTY);
  }

  @Override
  public void recover(Life life) {
    if (mended) {
      // The word names its holder, so the next life can free what the last one left.
      lock.compareAndSet(life.process(), Memory.EMPTY);
    }
    run(life);
  }
}
