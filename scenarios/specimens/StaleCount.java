import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A record is committed to a log, but the cached count beside it is not. To the model the log is a
 * counter: an append returns the index of its record.
 */
public final class StaleCount implements Workload {
  private final boolean mended;
  private final CompareAndSwap lock;
  private final Register[] records;
  private final Register count;

  public StaleCount(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    lock = memory.compareAndSwap("lock");
    records = memory.registers("record", memory.processes() + 1);
    count = memory.register("count", 0);
  }

  @Override
  public void run(Life life) {
    life.invoke("getAndAdd", 1);
    while (!lock.compareAndSet(Memory.EMPTY, life.process())) {
      Thread.onSpinWait();
    }
    int index = committed();
    records[index].write(life.process());
    // A crash here leaves the count one behind for good.
    count.write(count.read() + 1);
    lock.compareAndSet(life.process(), Memory.EMPTY);
    life.returns(index);
  }

  @Override
  public void recover(Life life) {
    if (mended && lock.read() == life.process()) {
      count.write(committed());
    }
    lock.compareAndSet(life.process(), Memory.EMPTY);
  }

  @Override
  public void audit(Life life) {
    life.invoke("read");
    life.returns(count.read());
  }

  private int committed() {
    int index = 0;
    while (records[index].read() != Memory.EMPTY) {
      index++;
    }
    return index;
  }
}
