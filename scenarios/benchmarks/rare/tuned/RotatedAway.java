import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Three crashes of one process. Each try at a snapshot takes the next of three slots, so the third
 * failed try in a row erases the last good one.
 */
public final class RotatedAway implements Workload {

  private static final int SLOTS = 3;
  private static final int RECORDS = 12;
  private static final int PERIOD = 5;
  private static final long ERASED = -1;
  private final Register[] snapshots;
  private final Register[] turn;
  private final Register[] head;
  private final Register[] tail;
  private final Register[] lost;

  public RotatedAway(Memory memory) {
    snapshots = memory.registers("snapshots", 2 * SLOTS, 0);
    turn = memory.registers("turn", 2, 0);
    head = memory.registers("head", 2, 0);
    tail = memory.registers("tail", 2, 0);
    lost = memory.registers("lost", 2, 0);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    for (long end = tail[p].read(); end < RECORDS; end++) {
      if (end - head[p].read() >= PERIOD) {
        snapshot(p, end);
      }
      tail[p].write(end + 1);
    }
  }

  private void snapshot(int p, long end) {
    long mine = turn[p].read();
    turn[p].write(mine + 1);
    Register slot = snapshots[p * SLOTS + (int) (mine % SLOTS)];
    slot.write(ERASED);
    slot.write(end);
    head[p].write(end);
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    long newest = 0;
    for (int slot = 0; slot < SLOTS; slot++) {
      newest = Math.max(newest, snapshots[p * SLOTS + slot].read());
    }
    if (newest < head[p].read()) {
      lost[p].write(1);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (Register gap : lost) {
      if (gap.read() == 1) {
        throw new AssertionError("no snapshot covers the records cut from the log");
      }
    }
  }
}
