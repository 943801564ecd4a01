import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/**
 * Lamport's bakery lock (1974). Each life first gives back the ticket that a crash may have left.
 * The ticket after {@code highest} is 1 again, which breaks mutual exclusion if it is ever drawn.
 */
public final class Bakery implements Workload {
  private final Register[] choosing;
  private final Register[] tickets;
  private final int entries;
  private final int highest;

  public Bakery(Memory memory, Parameters parameters) {
    choosing = memory.registers("choosing", memory.processes(), 0);
    tickets = memory.registers("ticket", memory.processes(), 0);
    entries = parameters.integer("entries", 1);
    highest = parameters.integer("highest", 255);
  }

  @Override
  public void run(Life life) {
    int me = life.process();
    tickets[me].write(0);
    for (int entry = 0; entry < entries; entry++) {
      choosing[me].write(1);
      long mine = 0;
      for (int other = 0; other < tickets.length; other++) {
        if (other != me) {
          mine = Math.max(mine, tickets[other].read());
        }
      }
      mine = mine % highest + 1;
      tickets[me].write(mine);
      choosing[me].write(0);
      for (int other = 0; other < tickets.length; other++) {
        if (other != me) {
          while (choosing[other].read() == 1) {}
          long theirs;
          do {
            theirs = tickets[other].read();
          } while (theirs != 0 && (theirs < mine || (theirs == mine && other < me)));
        }
      }
      life.enter();
      life.leave();
      tickets[me].write(0);
    }
  }
}
