package dev.ninelives.explored;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import java.util.Objects;

/** Races whose outcome no recorded frame shows. p0 writes 1 and then 0, and p1 may see the 1. */
public final class Frameless {
  private Frameless() {}

  /** p1 forgets an operation that it opened on seeing the 1, and has no more use for its life. */
  public static final class LeftOpen implements Workload {
    private final Register flag;

    public LeftOpen(Memory memory) {
      flag = memory.register("F", 0);
    }

    @Override
    public void run(Life life) {
      if (life.process() == 0) {
        flag.write(1);
        flag.write(0);
        return;
      }
      life.invoke("wait");
      if (flag.read() == 0) {
        life.returns();
      }
      flag.read();
    }
  }

  /** p1 takes both its steps in static methods of the JDK, so it records no frame at all. */
  public static final class OnlyInTheJdk implements Consensus {
    private final Register flag;

    public OnlyInTheJdk(Memory memory) {
      flag = memory.register("F", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      if (process == 0) {
        flag.write(1);
        flag.write(0);
        return 10;
      }
      long first = Objects.requireNonNullElseGet(null, flag::read);
      long second = Objects.requireNonNullElseGet(null, flag::read);
      return first > second ? -1 : 10;
    }
  }
}
