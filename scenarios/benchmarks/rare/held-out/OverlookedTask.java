import dev.ninelives.objects.FetchAndAdd;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * A crash and two pre-emptions. Recovery looks for a task while it moves between two lists, finds
 * it in neither, and submits it again.
 */
public final class OverlookedTask implements Workload {

  private static final int TICKS = 12;
  private static final int DUE = 5;
  private static final int POLLS = 16;
  private final Register tick;
  private final Register waiting;
  private final Register running;
  private final Register done;
  private final Register[] heartbeat;
  private final FetchAndAdd tickets;

  public OverlookedTask(Memory memory) {
    tick = memory.register("tick", 0);
    waiting = memory.register("waiting", 0);
    running = memory.register("running", 0);
    done = memory.register("done", 0);
    heartbeat = memory.registers("heartbeat", 2, 0);
    tickets = memory.fetchAndAdd("tickets", 1);
  }

  @Override
  public void run(Life life) {
    if (life.process() == 0) {
      for (long now = tick.read(); now < TICKS; now++) {
        heartbeat[0].write(now);
        if (now == DUE && running.read() == 0 && waiting.read() == 0 && done.read() == 0) {
          waiting.write(tickets.fetchAndAdd(1));
        }
        tick.write(now + 1);
      }
      return;
    }
    for (int poll = 0; poll < POLLS; poll++) {
      heartbeat[1].write(poll);
      long ticket = waiting.read();
      if (ticket != 0) {
        running.write(ticket);
        finish(ticket);
      }
    }
  }

  private void finish(long ticket) {
    waiting.write(0);
    done.write(done.read() | 1L << ticket);
    running.write(0);
  }

  @Override
  public void recover(Life life) {
    long ticket = life.process() == 1 ? running.read() : 0;
    if (ticket != 0) {
      finish(ticket);
    }
    run(life);
  }

  @Override
  public void audit(Life life) {
    long ticket = waiting.read();
    if (Long.bitCount(done.read() | (ticket == 0 ? 0 : 1L << ticket)) > 1) {
      throw new AssertionError("a task is submitted twice");
    }
  }
}
