import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;

/**
 * A lock that holds its owner's id, as a lock file holds a pid. A waiter takes it over from an
 * owner that is dead, and never from one that is only slow.
 */
public final class RobustLock implements Workload {
  private final boolean mended;
  private final CompareAndSwap lock;

  public RobustLock(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    lock = memory.compareAndSwap("lock");
  }

  @Override
  public void run(Life life) {
    while (!lock.compareAndSet(Memory.EMPTY, life.id())) {
      long owner = lock.read();
      if (owner != Memory.EMPTY && !life.isAlive(owner)) {
        // By now another waiter may have taken it over, so only the dead owner's hold may be freed.
        lock.compareAndSet(mended ? owner : lock.read(), Memory.EMPTY);
      }
    }
    life.enter();
    life.leave();
    lock.compareAndSet(life.id(), Memory.EMPTY);
  }
}
