import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** The producer p0 claims a slot of a ring and dies. The consumer p1 never gets past it. */
public final class UnpublishedClaim implements Workload {
  private static final int CAPACITY = 2;
  private static final int MESSAGES = 4;

  private final boolean mended;
  private final Register claimed;
  private final Register consumed;

  /** A slot is published once it holds its position in the stream. */
  private final Register[] slots;

  public UnpublishedClaim(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    claimed = memory.register("claimed", 0);
    consumed = memory.register("consumed", 0);
    slots = memory.registers("slot", CAPACITY);
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      produce();
    } else {
      consume();
    }
  }

  @Override
  public void recover(Life life) {
    if (mended && life.process() == 0) {
      // Only the last claim can be open, and publishing it twice does no harm.
      long last = claimed.read() - 1;
      if (last >= 0) {
        slot(last).write(last);
      }
    }
    run(life);
  }

  private void produce() {
    for (long position = claimed.read(); position < MESSAGES; position++) {
      while (position - consumed.read() == CAPACITY) {
        Thread.onSpinWait();
      }
      claimed.write(position + 1);
      slot(position).write(position);
    }
  }

  private void consume() {
    for (long position = consumed.read(); position < MESSAGES; position++) {
      while (slot(position).read() != position) {
        Thread.onSpinWait();
      }
      consumed.write(position + 1);
    }
  }

  private Register slot(long position) {
    return slots[(int) (position % CAPACITY)];
  }
}
