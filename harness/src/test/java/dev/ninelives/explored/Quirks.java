package dev.ninelives.explored;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.Register;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Does, once it has seen the other process's write, the thing that the parameter {@code does}
 * names.
 */
public final class Quirks implements Consensus {
  private static final long[] SCRATCH = {0};
  private static final List<Long> LOG = new ArrayList<>();
  private static long count;
  private static Object token = new Object();

  private final Register flag;
  private final String does;

  enum Colour {
    RED,
    BLUE
  }

  static final class Seed {
    static final long VALUE = System.nanoTime();
    static final long PID = ProcessHandle.current().pid();
    static final Long ONE = 1L;
  }

  static final class Parity {
    static final long VALUE = System.nanoTime() % 2;
  }

  static final class PerThread {
    static final ThreadLocal<Long> VALUE = new ThreadLocal<>();
  }

  static final class Lazy {
    static long[] table;
  }

  /** A service that a class path may name. */
  public static final class Exit implements Runnable {
    @Override
    public void run() {
      exit();
    }
  }

  public Quirks(Memory memory, Parameters parameters) {
    flag = memory.register("F", 0);
    does = parameters.text("does", "");
  }

  @Override
  public long decide(int process, long proposal) {
    if (process == 0) {
      flag.write(1);
    } else if (flag.read() == 1) {
      try {
        act();
      } catch (Throwable swallowed) {
        return 10;
      }
    }
    return 10;
  }

  private void act() throws Exception {
    switch (does) {
      case "static field" -> count++;
      case "static lookalike" -> token = token == null ? null : new Object();
      case "static array" -> SCRATCH[0] = 1;
      case "static list" -> LOG.add(1L);
      case "static lazy" -> Lazy.table = new long[1];
      case "static thread-local" -> PerThread.VALUE.set(1L);
      case "static clock" -> flag.write(Seed.VALUE);
      case "static derived" -> flag.write(Parity.VALUE);
      case "static unread" -> flag.write(Seed.ONE);
      case "clock" -> flag.write(System.nanoTime() == 0 ? 0 : 1);
      case "clock reference" -> ((LongSupplier) System::currentTimeMillis).getAsLong();
      case "clock reflection" -> System.class.getMethod("nanoTime").invoke(null);
      case "clock handle" -> MethodHandles.lookup().unreflect(System.class.getMethod("nanoTime"));
      case "random reflection" -> Random.class.getConstructor().newInstance();
      case "input" -> Objects.requireNonNull(System.in);
      case "sleep in units" -> TimeUnit.HOURS.sleep(1);
      case "lock on null" -> {
        synchronized (Lazy.table) {
          exit();
        }
      }
      case "instant" -> Instant.now();
      case "random" -> new Random().nextInt();
      case "identity hash" -> flag.write(Colour.RED.hashCode());
      case "hash order" ->
          flag.write(new HashSet<>(List.of(Colour.values())).iterator().next().ordinal());
      case "shuffled set" -> flag.write(Set.of(1, 2).iterator().next());
      case "thread" -> new Thread(() -> {}).start();
      case "file" -> Files.exists(Path.of("anything"));
      case "diverge" -> {
        flag.write(new Object().toString().hashCode());
        flag.read();
      }
      case "exit" -> System.exit(3);
      case "halt" -> Runtime.getRuntime().halt(0);
      case "print" -> System.out.println("x".repeat(5_000_000));
      case "sleep" -> Thread.sleep(3_600_000);
      case "busy" -> {
        while (count == 0) {
          Thread.onSpinWait();
        }
      }
      case "count" -> {
        for (long i = 2; i > 0; i++) {
          flag.write(i);
        }
      }
      case "service" -> ServiceLoader.load(Runnable.class).forEach(Runnable::run);
      case "flag" -> flag.write(Boolean.getBoolean("quirks.exit") ? exit() : 1);
      default -> throw new AssertionError(does);
    }
  }

  private static long exit() {
    System.exit(1);
    return 0;
  }
}
