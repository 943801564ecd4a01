import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Workload;

/** A queue whose slots go from free to a value to taken, each change in one step. */
public final class SlotQueue implements Workload {
  private static final long FREE = 0;
  private static final long TAKEN = -1;

  private final ByteRange slots;

  public SlotQueue(Memory memory) {
    slots = memory.bytes("slots", 64);
  }

  @Override
  public void run(Life life) {
    long value = life.process() + 1;
    life.invoke("offer", value);
    life.returns(offer(value));
    life.invoke("poll");
    life.returns(poll());
  }

  private boolean offer(long value) {
    for (int at = 0; at < slots.length(); at += 8) {
      if (slots.compareAndSetLong(at, FREE, value)) {
        return true;
      }
    }
    return false;
  }

  private Long poll() {
    for (int at = 0; at < slots.length(); at += 8) {
      long value = slots.getLong(at);
      if (value == FREE) {
        break;
      } else if (value != TAKEN && slots.compareAndSetLong(at, value, TAKEN)) {
        return value;
      }
    }
    return null;
  }
}
