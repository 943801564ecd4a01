package dev.ninelives.objects;

import static dev.ninelives.objects.Memory.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.objects.internal.RegionFile;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Processes hammer the objects at full speed and get SIGKILL wherever they happen to be. Each item
 * is unique, and a ledger outside the region says whether it was offered, stored and taken.
 */
@Tag("long")
class KillStressTest {
  private static final int PROCESSES = 3;
  private static final int KILLS = 12;
  private static final int ROUNDS_BETWEEN_KILLS = 3_000;
  private static final int MOST_ROUNDS = 1 << 22;
  private static final int CONTAINERS = 4;
  private static final int ROUNDS_PER_LIST = 64;
  private static final int LISTS = 256;
  private static final int OFFERED = 1;
  private static final int STORED = 2;
  private static final int TAKEN = 4;
  private static final VarHandle LEDGER =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

  @TempDir Path folder;

  @Test
  void noItemIsTornDoubledOrLostBeyondOneForEachKill() throws Exception {
    Hammer hammer = new Hammer(folder);
    Process[] workers = new Process[PROCESSES];
    Random random = new Random(1);
    try {
      for (int kill = 0; kill < KILLS; kill++) {
        for (int p = 0; p < PROCESSES; p++) {
          if (workers[p] == null) {
            workers[p] = Jvms.start(Hammer.class, folder, p);
            assertThat(Jvms.nextLine(workers[p])).isEqualTo("hammering");
          }
        }
        hammer.watch(workers);
        int victim = random.nextInt(PROCESSES);
        Jvms.kill(workers[victim]);
        workers[victim] = null;
      }
      hammer.watch(workers);
      for (Process worker : workers) {
        if (worker != null) {
          Jvms.kill(worker);
        }
      }
    } finally {
      Arrays.stream(workers).filter(Objects::nonNull).forEach(Process::destroyForcibly);
    }

    hammer.audit(KILLS + PROCESSES - 1);
  }

  /** Both halves of an item depend on its number, so a torn one shows. */
  private static long item(long number) {
    return number << 32 | (~number & 0xFFFF_FFFFL);
  }

  private static int number(long item) {
    require(item == item(item >> 32), "torn item " + item);
    return (int) (item >> 32);
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new AssertionError(fault);
    }
  }

  private static final class Shared {
    final FetchAndAdd rounds;
    final Register limit;
    final SharedStack stack;
    final SharedQueue queue;
    final PeekQueue peekQueue;
    final Swap swap;
    final MemoryMove chain;
    final MemorySwap permutation;
    final FetchAndCons[] lists = new FetchAndCons[LISTS];
    final StickyByte[] bytes = new StickyByte[LISTS];
    final CompareAndSwap[] stuck = new CompareAndSwap[LISTS];

    Shared(Memory memory) {
      permutation = memory.memorySwap("permutation", item(0), item(1), item(2), item(3));
      chain = memory.memoryMove("chain", item(0), item(0), item(0));
      rounds = memory.fetchAndAdd("rounds");
      limit = memory.register("limit", 0);
      // A life that is killed between storing and taking leaves one more item behind.
      stack = memory.stack("stack", KILLS + 2 * PROCESSES);
      queue = memory.queue("queue", KILLS + 2 * PROCESSES);
      peekQueue = memory.peekQueue("peek", KILLS + 2 * PROCESSES);
      swap = memory.swap("swap");
      for (int i = 0; i < LISTS; i++) {
        lists[i] = memory.fetchAndCons("list" + i, ROUNDS_PER_LIST);
        bytes[i] = memory.stickyByte("byte" + i);
        stuck[i] = memory.compareAndSwap("stuck" + i);
      }
    }
  }

  /** {@code Hammer FOLDER PROCESS} works until it is killed, or prints a fault and exits. */
  static final class Hammer {
    private final Path file;
    private final Shared shared;
    private final ByteBuffer ledger;
    private final long[] chainSeen = new long[3];

    Hammer(Path folder) throws IOException {
      file = folder.resolve("region");
      shared = Region.open(file, PROCESSES, Shared::new).get();
      try (FileChannel channel =
          FileChannel.open(
              folder.resolve("ledger"),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE)) {
        ledger = channel.map(FileChannel.MapMode.READ_WRITE, 0, 4L * MOST_ROUNDS);
      }
    }

    public static void main(String[] args) throws IOException {
      Jvms.haltWithParent();
      Hammer hammer = new Hammer(Path.of(args[0]));
      System.out.println("hammering");
      try {
        while (true) {
          if (hammer.shared.rounds.read() < hammer.shared.limit.read()) {
            hammer.round(Integer.parseInt(args[1]));
          } else {
            LockSupport.parkNanos(200_000);
          }
        }
      } catch (RuntimeException | AssertionError e) {
        System.out.println(e);
        System.exit(1);
      }
    }

    private void round(int process) {
      int round = (int) shared.rounds.fetchAndAdd(1);
      long item = item(round);
      pass(0, round, () -> shared.stack.push(item), shared.stack::pop);
      pass(1, round, () -> shared.queue.enqueue(item), shared.queue::dequeue);
      pass(2, round, () -> shared.peekQueue.enqueue(item), shared.peekQueue::dequeue);
      long front = shared.peekQueue.peek();
      require(front == EMPTY || (marks(2, number(front)) & OFFERED) != 0, "peeked at " + front);
      mark(3, round, OFFERED);
      long previous = shared.swap.swap(item);
      mark(3, round, STORED);
      if (previous != EMPTY) {
        mark(3, number(previous), TAKEN);
      }
      shared.permutation.swap(round % 4, round / 4 % 4);
      moveAlongChain(process, round);
      if (round < LISTS * ROUNDS_PER_LIST) {
        int i = round / ROUNDS_PER_LIST;
        int position = shared.lists[i].fetchAndCons(item);
        require(shared.lists[i].read(position) == item, "item " + round + " left its list");
        int winner = shared.bytes[i].write(round % 256);
        require(
            shared.stuck[i].compareAndSet(EMPTY, winner) || shared.stuck[i].read() == winner,
            "byte " + i + " came unstuck");
      }
    }

    private void pass(int container, int round, Runnable store, LongSupplier take) {
      mark(container, round, OFFERED);
      store.run();
      mark(container, round, STORED);
      long taken = take.getAsLong();
      require(taken != EMPTY, "container " + container + " was empty after a store");
      mark(container, number(taken), TAKEN);
    }

    /** One writer feeds growing values in, so a move that wrote a stale one would show. */
    private void moveAlongChain(int process, int round) {
      if (process == 0) {
        shared.chain.write(0, item(round));
      }
      shared.chain.move(round % 2, round % 2 + 1);
      for (int cell = 0; cell < chainSeen.length; cell++) {
        int now = number(shared.chain.read(cell));
        require(now >= chainSeen[cell], "cell " + cell + " went back to " + now);
        chainSeen[cell] = now;
      }
    }

    private void mark(int container, int round, int mark) {
      int bit = mark << (8 * container);
      int before = (int) LEDGER.getAndBitwiseOr(ledger, 4 * round, bit);
      require((before & bit) == 0, "item " + round + " got mark " + mark + " twice");
    }

    private int marks(int container, int round) {
      return (int) LEDGER.getVolatile(ledger, 4 * round) >> (8 * container) & 0xFF;
    }

    /** Returns while the workers are busy, and checks whole states as they go by. */
    void watch(Process[] workers) throws IOException {
      long goal = shared.rounds.read() + ROUNDS_BETWEEN_KILLS;
      shared.limit.write(goal + 10 * ROUNDS_BETWEEN_KILLS);
      RegionFile region = RegionFile.read(file);
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
      while (shared.rounds.read() < goal) {
        for (Process worker : workers) {
          if (worker != null && !worker.isAlive()) {
            throw new AssertionError(Jvms.nextLine(worker));
          }
        }
        assertThat(System.nanoTime() - deadline).as("the workers are stuck").isNegative();
        checkArrays(region.states(file, 0));
      }
    }

    private static void checkArrays(List<long[]> states) {
      assertThat(states.get(0)).containsExactlyInAnyOrder(item(0), item(1), item(2), item(3));
      assertThat(Arrays.stream(states.get(1)).mapToInt(KillStressTest::number).boxed().toList())
          .isSortedAccordingTo(Comparator.reverseOrder());
    }

    void audit(int kills) throws IOException {
      List<long[]> states = RegionFile.read(file).states(file, 0);
      checkArrays(states);
      int lost = 0;
      for (int container = 0; container < CONTAINERS; container++) {
        for (long left : states.get(4 + container)) {
          mark(container, number(left), TAKEN);
        }
        for (int round = 0; round < shared.rounds.read(); round++) {
          int marks = marks(container, round);
          require(marks == 0 || (marks & OFFERED) != 0, "nobody offered item " + round);
          lost += marks == (OFFERED | STORED) ? 1 : 0;
        }
      }
      // A life that is killed just after taking an item has had no time to say so.
      assertThat(lost).isLessThanOrEqualTo(kills);
    }
  }
}
