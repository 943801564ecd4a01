import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and two pre-emptions. Two processes both adopt a half-done move, and repeat its credit.
 */
public final class DoubleTakeover implements Workload {
  private static final long ABANDONED = 1;
  private final Register moving;
  private final Register status;
  private final Register credited;
  private final CompareAndSwap adopter;
  private final FetchAndAdd balance;
  private final Register[] work;

  public DoubleTakeover(Memory memory) {
    moving = memory.register("moving", 0);
    status = memory.register("status", 0);
    credited = memory.register("credited", 0);
    adopter = memory.compareAndSwap("adopter");
    balance = memory.fetchAndAdd("balance");
    work = memory.registers("work", 2, 0);
  }

  @Override
  public void run(Life life) {
    work(life, 6);
    if (life.process() == 0) {
      moving.write(1);
      work(life, 1);
      moving.write(0);
    } else {
      adopt(life);
    }
    work(life, 6);
  }

  @Override
  public void recover(Life life) {
    if (life.process() == 0 && moving.read() == 1) {
      status.write(ABANDONED);
      work(life, 4);
      adopt(life);
    }
  }

  /** The adopter's name is looked at, and then written without a second look. */
  private void adopt(Life life) {
    if (status.read() == ABANDONED && adopter.read() == Memory.EMPTY) {
      adopter.compareAndSet(adopter.read(), life.process());
      work(life, 3);
      if (credited.read() == 0) {
        credited.write(1);
        balance.fetchAndAdd(1);
      }
    }
  }

  private void work(Life life, int steps) {
    for (int i = 0; i < steps; i++) {
      work[life.process()].write(i);
    }
  }

  @Override
  public void audit(Life life) {
    if (balance.fetchAndAdd(0) > 1) {
      throw new AssertionError("one move was credited twice");
    }
  }
}
