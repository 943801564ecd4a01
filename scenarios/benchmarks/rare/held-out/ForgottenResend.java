import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Two crashes, of two processes. The sender repeats a message, and the receiver has lost the mark
 * by which it knows repeats.
 */
public final class ForgottenResend implements Workload {

  private static final int MESSAGES = 8;
  private static final int SLOTS = 16;
  private static final int ARCHIVE_AT = 5;
  private final Register[] inbox;
  private final Register[] applied;
  private final Register tail;
  private final Register head;
  private final Register sent;
  private final Register seen;
  private final Register archived;

  public ForgottenResend(Memory memory) {
    inbox = memory.registers("inbox", SLOTS, 0);
    applied = memory.registers("applied", SLOTS, 0);
    tail = memory.register("tail", 0);
    head = memory.register("head", 0);
    sent = memory.register("sent", 0);
    seen = memory.register("seen", 0);
    archived = memory.register("archived", 0);
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      int at = (int) tail.read();
      for (long id = sent.read() + 1; id <= MESSAGES && at < SLOTS; id++) {
        inbox[at++].write(id);
        tail.write(at);
        sent.write(id);
      }
    } else {
      receive();
    }
  }

  private void receive() {
    int at = (int) head.read();
    for (int poll = 0; poll < SLOTS; poll++) {
      if (at < tail.read()) {
        long id = inbox[at].read();
        if (id > Math.max(seen.read(), archived.read())) {
          applied[at].write(id);
          seen.write(id);
        }
        head.write(++at);
        if (at == ARCHIVE_AT) {
          seen.write(0);
          archived.write(id);
        }
      }
    }
  }

  @Override
  public void audit(Life life) {
    receive();
    for (int at = 1; at < SLOTS; at++) {
      long id = applied[at].read();
      if (id != 0 && id == applied[at - 1].read()) {
        throw new AssertionError("a message is applied twice");
      }
    }
  }
}
