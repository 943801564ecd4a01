package dev.ninelives.explored;

import dev.ninelives.objects.ByteRange;
import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Life;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import dev.ninelives.objects.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Protocols and workloads that loop. */
public final class Waits {
  private Waits() {}

  /** p1 spins on two registers until p0 has written, and counts its turns for nothing. */
  public static final class Spin implements Consensus {
    private final List<Register> flags;

    public Spin(Memory memory) {
      flags = new ArrayList<>(List.of(memory.registers("F", 2)));
    }

    @Override
    public long decide(int process, long proposal) {
      if (process == 0) {
        flags.get(1).write(proposal);
      }
      List<Long> scratch = new ArrayList<>();
      for (long turns = 0; ; turns = turns + 1) {
        for (Register flag : flags) {
          scratch.add(flag.read());
        }
        if (scratch.get(1) != Memory.EMPTY) {
          return scratch.get(1);
        }
        scratch.clear();
      }
    }
  }

  /** Prints what it reads, so the stream is on the stack at its only step. */
  public static final class Chatter implements Consensus {
    private final Register flag;

    public Chatter(Memory memory) {
      flag = memory.register("F", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      while (true) {
        System.out.print(flag.read() == 0 ? "" : "set");
      }
    }
  }

  /** Spins by calling itself. */
  public static final class Recursion implements Consensus {
    private final Register flag;

    public Recursion(Memory memory) {
      flag = memory.register("F", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      return flag.read() == 0 ? decide(process, proposal) : proposal;
    }
  }

  /** Retries a compare-and-swap, which fails only when another process gets on. */
  public static final class Retry implements Consensus {
    private final CompareAndSwap turn;

    public Retry(Memory memory) {
      turn = memory.compareAndSwap("C", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      long seen;
      do {
        seen = turn.read();
      } while (!turn.compareAndSet(seen, 1 - seen));
      return 10;
    }
  }

  /** A spin lock whose waiters may give up, or break in, after a time-out. */
  public static final class Lock implements Workload {
    private final CompareAndSwap owner;
    private final String onTimeOut;

    public Lock(Memory memory, Parameters parameters) {
      owner = memory.compareAndSwap("owner", -1);
      onTimeOut = parameters.text("on-time-out", "");
    }

    @Override
    public void run(Life life) {
      while (!owner.compareAndSet(-1, life.process())) {
        if (!onTimeOut.isEmpty() && life.timedOut()) {
          if (onTimeOut.equals("give-up")) {
            return;
          }
          break;
        }
      }
      life.enter();
      life.leave();
      owner.compareAndSet(life.process(), -1);
    }
  }

  /** Each process writes its number into both words, and the audit wants them equal. */
  public static final class TornCopy implements Workload {
    private final ByteRange bytes;

    public TornCopy(Memory memory) {
      bytes = memory.bytes("B", 16);
    }

    @Override
    public void run(Life life) {
      bytes.putBytes(7, new byte[] {1, 1});
    }

    @Override
    public void recover(Life life) {}

    @Override
    public void audit(Life life) {
      assert bytes.getByte(7) == bytes.getByte(8) : "torn";
    }
  }

  /** The audit waits for a mark, which only a later life leaves. */
  public static final class PatientAudit implements Workload {
    private final Register mark;

    public PatientAudit(Memory memory) {
      mark = memory.register("R", 0);
    }

    @Override
    public void run(Life life) {}

    @Override
    public void recover(Life life) {
      mark.write(1);
    }

    @Override
    public void audit(Life life) {
      while (mark.read() == 0) {
        Thread.onSpinWait();
      }
    }
  }

  /** Spins where its state cannot be read, in the way that the parameter {@code in} names. */
  public static final class HiddenSpin implements Consensus {
    private final Register flag;
    private final @Nullable ThreadLocal<Long> local;

    public HiddenSpin(Memory memory, Parameters parameters) {
      flag = memory.register("F", 0);
      local = parameters.text("in", "").equals("thread-local") ? new ThreadLocal<>() : null;
    }

    @Override
    public long decide(int process, long proposal) {
      while (local != null && flag.read() == 0) {
        local.remove();
      }
      return LongStream.generate(flag::read).filter(read -> read != 0).findFirst().orElseThrow();
    }
  }

  /** Adds to a register in two steps, and reads it back. */
  public static final class LostUpdate implements Workload {
    private final Register count;

    public LostUpdate(Memory memory) {
      count = memory.register("count", 0);
    }

    @Override
    public void run(Life life) {
      life.invoke("increment");
      long before = count.read();
      count.write(before + 1);
      life.returns(before);
    }
  }

  /** The model of {@link LostUpdate}. */
  public static final class Count {
    private long value;

    public long increment() {
      return value++;
    }
  }
}
