import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two crashes. Recovery ends a checkpoint before it has emptied the log, which then counts twice.
 */
public final class Checkpoint implements Workload {

  private static final int RECORDS = 8;
  private static final long IDLE = 0;
  private static final long COPIED = 1;
  private static final long DONE = 2;
  private final Register[] log;
  private final Register[] length;
  private final Register[] snapshot;
  private final Register[] phase;

  public Checkpoint(Memory memory) {
    log = memory.registers("log", 2 * RECORDS, 0);
    length = memory.registers("length", 2, 0);
    snapshot = memory.registers("snapshot", 2, 0);
    phase = memory.registers("phase", 2, IDLE);
  }

  @Override
  public void run(Life life) {
    int p = life.process();
    if (phase[p].read() != IDLE) {
      return;
    }
    for (int i = (int) length[p].read(); i < RECORDS; i++) {
      log[p * RECORDS + i].write(1);
      length[p].write(i + 1);
    }
    snapshot[p].write(RECORDS);
    phase[p].write(COPIED);
    length[p].write(0);
    phase[p].write(DONE);
  }

  @Override
  public void recover(Life life) {
    int p = life.process();
    if (phase[p].read() == COPIED && length[p].read() > 0) {
      phase[p].write(DONE);
      length[p].write(0);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    for (int p = 0; p < 2; p++) {
      if (snapshot[p].read() + length[p].read() != RECORDS) {
        throw new AssertionError("records count twice");
      }
    }
  }
}
