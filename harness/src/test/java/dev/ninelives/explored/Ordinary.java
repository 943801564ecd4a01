package dev.ninelives.explored;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Register;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * Protocols that keep the outcome of a race, for one more step, in one place that ordinary Java
 * has. Memory does not show who won, so an explorer that overlooks the place merges the two cases.
 */
public final class Ordinary {
  private Ordinary() {}

  /** p0 writes 1 and then 0. p1 reads twice, and returns an invalid value if it first saw the 1. */
  public abstract static class Race implements Consensus {
    final Register flag;

    Race(Memory memory) {
      flag = memory.register("F", 0);
    }

    @Override
    public long decide(int process, long proposal) {
      if (process == 0) {
        flag.write(1);
        flag.write(0);
        return 10;
      }
      long first = firstOfTwoReads();
      return 10 + first;
    }

    /** Returns 1 only if the first read saw 1 and the second saw 0. */
    abstract long firstOfTwoReads();

    static long fell(long first, long second) {
      return first > second ? 1 : 0;
    }
  }

  public static final class OperandStack extends Race {
    public OperandStack(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      return fell(flag.read(), flag.read());
    }
  }

  public static final class CallersFrame extends Race {
    public CallersFrame(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      double first = flag.read();
      return fell((long) first, readAt(3));
    }

    private long readAt(int depth) {
      return depth == 0 ? flag.read() : readAt(depth - 1);
    }
  }

  public static final class InstanceField extends Race {
    private long first;

    public InstanceField(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      first = flag.read();
      long second = flag.read();
      return fell(first, second);
    }
  }

  public static final class UnbuiltObject extends Race {
    record Pair(long first, long second) {}

    public UnbuiltObject(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Pair pair = new Pair(flag.read(), flag.read());
      return fell(pair.first, pair.second);
    }
  }

  public static final class SuperConstructor extends Race {
    static class Base {
      final long result;

      Base(long first, Register flag) {
        result = fell(first, flag.read());
      }
    }

    static final class Derived extends Base {
      Derived(Register flag) {
        super(flag.read(), flag);
      }
    }

    public SuperConstructor(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      return new Derived(flag).result;
    }
  }

  /** The captured value is stored in the object before its constructor may hand it to anyone. */
  public static final class CapturedByUnbuiltObject extends Race {
    abstract static class Base {
      final long second;

      Base(long second) {
        this.second = second;
      }
    }

    public CapturedByUnbuiltObject(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long first = flag.read();
      final class Both extends Base {
        Both() {
          super(flag.read());
        }

        long result() {
          return fell(first, second);
        }
      }
      return new Both().result();
    }
  }

  public static final class IncrementedBeforeUse extends Race {
    public IncrementedBeforeUse(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long first = flag.read();
      long second = flag.read();
      first += 1;
      return fell(first - 1, second);
    }
  }

  public static final class UsedOnlyInASum extends Race {
    public UsedOnlyInASum(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long first = flag.read();
      long second = flag.read();
      long more = first + 1;
      return fell(more - 1, second);
    }
  }

  public static final class UnderAStaticCall extends Race {
    private static long read(Register register) {
      return register.read();
    }

    public UnderAStaticCall(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      return fell(flag.read(), read(flag));
    }
  }

  public static final class ObjectInTheMaking extends Race {
    static final class First {
      final long value;

      First(Register flag, long[] second) {
        value = flag.read();
        second[0] = flag.read();
      }
    }

    public ObjectInTheMaking(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long[] second = {0};
      return fell(new First(flag, second).value, second[0]);
    }
  }

  public static final class CapturedByLambda extends Race {
    public CapturedByLambda(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long first = flag.read();
      LongSupplier kept = () -> first;
      long second = flag.read();
      return fell(kept.getAsLong(), second);
    }
  }

  public static final class InHashMap extends Race {
    public InHashMap(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Map<String, List<Long>> seen = new HashMap<>();
      seen.computeIfAbsent("F", key -> new ArrayList<>()).add(flag.read());
      long second = flag.read();
      return fell(seen.get("F").get(0), second);
    }
  }

  public static final class IteratorPosition extends Race {
    public IteratorPosition(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Iterator<Long> values = new ArrayList<>(List.of(0L, 1L)).iterator();
      if (flag.read() == 1) {
        values.next();
      }
      long second = flag.read();
      return fell(values.next(), second);
    }
  }

  public static final class Aliasing extends Race {
    public Aliasing(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long[] one = {0};
      long[] other = flag.read() == 1 ? one : new long[] {0};
      long second = flag.read();
      one[0] = 1;
      return fell(other[0], second);
    }
  }

  public static final class Sentinel extends Race {
    static final class Marks {
      static final Object UP = new Object();
      static final Object DOWN = new Object();
    }

    public Sentinel(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Object mark = flag.read() == 1 ? Marks.UP : Marks.DOWN;
      long second = flag.read();
      return fell(mark == Marks.UP ? 1 : 0, second);
    }
  }

  public static final class ConstantTable extends Race {
    enum Level {
      LOW,
      HIGH
    }

    private static final Map<Long, Level> LEVELS =
        new HashMap<>(Map.of(0L, Level.LOW, 1L, Level.HIGH));
    private static final long[] VALUES = {0, 1};
    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    public ConstantTable(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Level level = LEVELS.get(flag.read());
      long second = flag.read();
      VarHandle.fullFence();
      assert DIGITS.matcher("" + LEVELS.keySet().size()).matches();
      return switch (level) {
        case LOW -> VALUES[0];
        case HIGH -> fell(VALUES[1], second);
      };
    }
  }

  public static final class InsideStream extends Race {
    public InsideStream(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      return LongStream.range(0, 2).map(i -> flag.read()).reduce(Race::fell).orElseThrow();
    }
  }

  public static final class InThreadLocal extends Race {
    public InThreadLocal(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      ThreadLocal<Long> first = new ThreadLocal<>();
      first.set(flag.read());
      long second = flag.read();
      return fell(first.get(), second);
    }
  }

  public static final class ExceptionInFlight extends Race {
    public ExceptionInFlight(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long second = 0;
      try {
        try {
          throw new IllegalStateException("" + flag.read());
        } finally {
          second = flag.read();
        }
      } catch (IllegalStateException e) {
        return fell(Long.parseLong(e.getMessage()), second);
      }
    }
  }

  public static final class UsedOnlyByHandler extends Race {
    public UsedOnlyByHandler(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      long first = flag.read();
      try {
        return 1 / flag.read() - 1;
      } catch (ArithmeticException e) {
        return first;
      }
    }
  }

  public static final class CatchesEverything extends Race {
    public CatchesEverything(Memory memory) {
      super(memory);
    }

    @Override
    synchronized long firstOfTwoReads() {
      while (true) {
        try {
          synchronized (flag) {
            return fell(flag.read(), flag.read());
          }
        } catch (Throwable thrown) {
          flag.write(7);
        }
      }
    }
  }

  public static final class SeededRandom extends Race {
    public SeededRandom(Memory memory) {
      super(memory);
    }

    @Override
    long firstOfTwoReads() {
      Random random = new Random(flag.read());
      long second = flag.read();
      return fell(random.nextLong() == new Random(1).nextLong() ? 1 : 0, second);
    }
  }
}
