import dev.ninelives.objects.FetchAndCons;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.TestAndSet;
import dev.ninelives.objects.Workload;

/**
 * Keeps the order of its own steps in shared memory, and prints it in the audit. A step is a letter
 * and its process. A first life has small letters and a later life capitals: {@code a0 a1 A0}.
 */
public final class StepOrder implements Workload {
  private final FetchAndCons order;
  private final TestAndSet bit;
  private final Register done;
  private final boolean waits;

  public StepOrder(Memory memory, Parameters parameters) {
    order = memory.fetchAndCons("order", 40);
    bit = memory.testAndSet("T");
    done = memory.register("done", 0);
    waits = parameters.integer("waits", 0) == 1;
  }

  @Override
  public void run(Life life) {
    work(life, "awlt");
  }

  @Override
  public void recover(Life life) {
    work(life, "AWLT");
  }

  /** The letters stand for arriving, winning, losing and timing out. */
  private void work(Life life, String letters) {
    record(life, letters.charAt(0));
    if (!bit.testAndSet()) {
      record(life, letters.charAt(1));
      if (waits) {
        done.write(1);
      }
      return;
    }
    while (waits && done.read() == 0) {
      if (life.timedOut()) {
        record(life, letters.charAt(3));
        return;
      }
    }
    record(life, letters.charAt(2));
  }

  private void record(Life life, char letter) {
    order.fetchAndCons(letter * 10L + life.process());
  }

  @Override
  public void audit(Life life) {
    StringBuilder line = new StringBuilder("order:");
    for (int at = 0, steps = order.fetchAndCons(0); at < steps; at++) {
      long step = order.read(at);
      line.append(' ').append((char) (step / 10)).append(step % 10);
    }
    System.out.println(line);
  }
}
