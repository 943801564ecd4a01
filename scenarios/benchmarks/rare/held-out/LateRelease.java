import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and a pre-emption. Recovery frees the lock of its last life, which a waiter has since
 * taken over.
 */
public final class LateRelease implements Workload {

  private final Register[] work;
  private final Register[] lastLife;
  private final CompareAndSwap lock;

  public LateRelease(Memory memory) {
    work = memory.registers("work", 2, 0);
    lastLife = memory.registers("lastLife", 2);
    lock = memory.compareAndSwap("lock");
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    lastLife[p].write(life.id());
    for (int i = 0; i < 6; i++) {
      work[p].write(i);
    }
    while (true) {
      long holder = lock.read();
      if ((holder == Memory.EMPTY || !life.isAlive(holder))
          && lock.compareAndSet(holder, life.id())) {
        break;
      }
    }
    life.enter();
    life.leave();
    lock.compareAndSet(life.id(), Memory.EMPTY);
  }

  @Override
  public void recover(Life life) {
    long last = lastLife[life.process()].read();
    if (last != Memory.EMPTY && lock.read() == last) {
      lock.compareAndSet(lock.read(), Memory.EMPTY);
    }
    run(life);
  }
}
