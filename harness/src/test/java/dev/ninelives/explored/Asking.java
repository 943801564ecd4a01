package dev.ninelives.explored;

import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;

/** Workloads that ask about their trial, or depend on what a power loss keeps. */
public final class Asking {
  private Asking() {}

  /** Fails in the life with a given number, and in no other. */
  public static final class FailsInLife implements Workload {
    private final Register register;
    private final int fatal;

    public FailsInLife(Memory memory, Parameters parameters) {
      register = memory.register("R");
      fatal = parameters.integer("fatal", -1);
    }

    @Override
    public void run(Life life) {
      register.read();
      if (life.number() == fatal) {
        throw new IllegalStateException("planted");
      }
    }
  }

  /** Acknowledges if it is told to, and never asks what was. */
  public static final class Tells implements Workload {
    private final Register register;
    private final boolean acknowledges;

    public Tells(Memory memory, Parameters parameters) {
      register = memory.register("R");
      acknowledges = parameters.flag("acknowledges", false);
    }

    @Override
    public void run(Life life) {
      register.write(1);
      if (acknowledges) {
        life.acknowledge(life.process());
      }
    }
  }

  /** Fails only if p0 dies between two questions of p1, when p0 itself has long stood still. */
  public static final class AsksTwice implements Workload {
    private final Register owner;

    public AsksTwice(Memory memory) {
      owner = memory.register("owner");
    }

    @Override
    public void run(Life life) {
      if (life.process() == 0) {
        owner.write(life.id());
        owner.write(Memory.EMPTY);
        return;
      }
      long id = owner.read();
      if (life.isAlive(id) && !life.isAlive(id) && owner.read() == id) {
        throw new IllegalStateException("planted");
      }
    }
  }

  /** Writes 1, 2, 1, 3 as its data and then a flag. Only the last write needs to be lost. */
  public static final class CommitFlag implements Workload {
    private final Memory memory;
    private final Register data;
    private final Register flag;
    private final boolean flushes;

    public CommitFlag(Memory memory, Parameters parameters) {
      this.memory = memory;
      data = memory.register("data");
      flag = memory.register("flag");
      flushes = parameters.flag("flushes", false);
    }

    @Override
    public void run(Life life) {
      for (long value : new long[] {1, 2, 1, 3}) {
        data.write(value);
      }
      if (flushes) {
        memory.flush();
      }
      flag.write(1);
    }

    @Override
    public void recover(Life life) {}

    @Override
    public void audit(Life life) {
      if (flag.read() == 1 && data.read() != 3) {
        throw new IllegalStateException("the flag came without its data");
      }
    }
  }
}
