import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and a pre-emption, among three processes. The sweep after an unfinished checkpoint misses
 * a buffer that passes from sender to receiver behind its back, and frees it.
 */
public final class MissedHandoff implements Workload {

  private static final int BUFFERS = 2;
  private final Register[] sender;
  private final Register[] mailbox;
  private final Register[] receiver;
  private final Register[] freed;
  private final Register ticks;
  private final Register saving;
  private final Register saved;

  public MissedHandoff(Memory memory) {
    sender = memory.registers("sender", BUFFERS, 1);
    mailbox = memory.registers("mailbox", BUFFERS, 0);
    receiver = memory.registers("receiver", BUFFERS, 0);
    freed = memory.registers("freed", BUFFERS, 0);
    ticks = memory.register("ticks", 0);
    saving = memory.register("saving", 0);
    saved = memory.register("saved", 0);
  }

  @Override
  public void run(Life life) {
    switch (life.process()) {
      case 0 -> keepHouse();
      case 1 -> pass(sender, mailbox);
      default -> pass(mailbox, receiver);
    }
  }

  private void pass(Register[] from, Register[] to) {
    for (int buffer = 0; buffer < BUFFERS; buffer++) {
      if (from[buffer].read() == 1) {
        to[buffer].write(1);
        from[buffer].write(0);
      }
    }
  }

  private void keepHouse() {
    if (saving.read() == 1) {
      sweep();
      saving.write(0);
    }
    for (long tick = ticks.read(); tick < 30; tick = ticks.read()) {
      if (tick == 24) {
        saving.write(1);
        saved.write(tick);
        saving.write(0);
      }
      ticks.write(tick + 1);
    }
  }

  private void sweep() {
    for (int at = 0; at < BUFFERS; at++) {
      if (receiver[at].read() == 0 && sender[at].read() == 0 && mailbox[at].read() == 0) {
        freed[at].write(1);
      }
    }
  }

  @Override
  public void audit(Life life) {
    for (Register buffer : freed) {
      if (buffer.read() == 1) {
        throw new AssertionError("a buffer in use was freed");
      }
    }
  }
}
