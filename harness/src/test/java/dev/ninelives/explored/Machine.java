package dev.ninelives.explored;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A random flow chart for each process, drawn from a seed. It needs no compiler, so hundreds of
 * them can be explored in a second. Each line takes a step, whose response says whether to jump.
 */
public abstract class Machine {
  private final Register cell;
  private final CompareAndSwap word;
  private final int seed;
  private final int lines;
  private final boolean loops;

  Machine(Memory memory, Parameters parameters) {
    cell = memory.register("R", 0);
    word = memory.compareAndSwap("C", 0);
    seed = parameters.integer("seed", 0);
    lines = parameters.integer("lines", 0);
    loops = parameters.integer("loops", 0) == 1;
  }

  /** Returns a few bits on the way that it took. Without a life it only uses the memory. */
  final int follow(int chart, @Nullable Life life) {
    int way = 0;
    for (int line = 0; line < lines; ) {
      SplittableRandom dice = new SplittableRandom((seed * 100L + chart) * 100 + line);
      int target = loops && dice.nextBoolean() ? line - dice.nextInt(3) : line + dice.nextInt(1, 4);
      boolean jumps = step(dice.nextInt(life == null ? 7 : 10), dice.nextInt(3), life);
      way = loops ? 0 : (2 * way + (jumps ? 1 : 0)) % 16;
      line = jumps ? Math.max(0, target) : line + 1;
    }
    return way;
  }

  private boolean step(int kind, int value, @Nullable Life life) {
    if (life != null && kind >= 7) {
      if (kind == 9 && value == 0) {
        life.enter();
        life.leave();
        return false;
      }
      return life.timedOut() == (value == 1);
    }
    return switch (kind) {
      case 0, 1 -> cell.read() == value;
      case 2 -> word.read() != value;
      case 3, 4 -> !word.compareAndSet(value, (value + 1) % 3);
      default -> {
        cell.write(value);
        yield false;
      }
    };
  }

  /** Most ways lead to the same decision. */
  public static final class Deciding extends Machine implements Consensus {
    public Deciding(Memory memory, Parameters parameters) {
      super(memory, parameters);
    }

    @Override
    public long decide(int process, long proposal) {
      int way = follow(process, null);
      return way == 5 ? proposal : way == 6 ? -1 : 10;
    }
  }

  /** Later lives have a chart of their own. */
  public static class Working extends Machine implements Workload {
    public Working(Memory memory, Parameters parameters) {
      super(memory, parameters);
    }

    @Override
    public void run(Life life) {
      follow(life.process(), life);
    }

    @Override
    public void recover(Life life) {
      follow(10 + life.process(), life);
    }
  }

  /** The audit has a chart too, and throws at the end of some ways. */
  public static final class Audited extends Working {
    public Audited(Memory memory, Parameters parameters) {
      super(memory, parameters);
    }

    @Override
    public void audit(Life life) {
      if (follow(life.process(), null) == 2) {
        throw new IllegalStateException("planted");
      }
    }
  }
}
