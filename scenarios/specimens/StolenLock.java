import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Workload;

/** A waiter takes the lock after a time-out, but the holder was only slow. */
public final class StolenLock implements Workload {
  private final boolean mended;
  private final CompareAndSwap lock;

  public StolenLock(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    lock = memory.compareAndSwap("lock");
  }

  @Override
  public void run(Life life) {
    while (!lock.compareAndSet(Memory.EMPTY, life.process())) {
      if (life.timedOut()) {
        if (mended) {
          // A time-out cannot tell slow from dead. It may end the wait, but not the other's hold.
          return;
        }
        lock.compareAndSet(lock.read(), Memory.EMPTY);
      }
    }
    life.enter();
    life.leave();
    lock.compareAndSet(life.process(), Memory.EMPTY);
  }

  @Override
  public void recover(Life life) {
    lock.compareAndSet(life.process(), Memory.EMPTY);
    run(life);
  }
}
