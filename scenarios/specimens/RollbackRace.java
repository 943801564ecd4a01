import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** The reader p1 rolls back a record that seems abandoned, while the writer p0 commits it. */
public final class RollbackRace implements Workload {
  private static final int STATUS_OFFSET = 0;
  private static final int PAYLOAD_OFFSET = 8;
  private static final int OPEN = 0;
  private static final int COMMITTED = 1;
  private static final int ROLLED_BACK = 2;
  private static final long MESSAGE = 42;

  private final boolean mended;
  private final ByteRange record;
  private final Register sent;
  private final Register received;

  public RollbackRace(Memory memory, Parameters parameters) {
    mended = parameters.text("version", "broken").equals("mended");
    record = memory.bytes("record", 16);
    sent = memory.register("sent");
    received = memory.register("received");
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      record.putLong(PAYLOAD_OFFSET, MESSAGE);
      if (close(COMMITTED)) {
        sent.write(MESSAGE);
      }
      return;
    }
    while (record.getInt(STATUS_OFFSET) == OPEN) {
      if (life.timedOut()) {
        close(ROLLED_BACK);
      }
    }
    if (record.getInt(STATUS_OFFSET) == COMMITTED) {
      received.write(record.getLong(PAYLOAD_OFFSET));
    }
  }

  private boolean close(int status) {
    if (mended) {
      // Commit and rollback compete for one word, and the loser learns that it lost.
      return record.compareAndSetInt(STATUS_OFFSET, OPEN, status);
    }
    record.putInt(STATUS_OFFSET, status);
    return true;
  }

  @Override
  public void audit(Life life) {
    if (sent.read() == MESSAGE && received.read() != MESSAGE) {
      throw new AssertionError("the writer committed a message that the reader never got");
    }
  }
}
