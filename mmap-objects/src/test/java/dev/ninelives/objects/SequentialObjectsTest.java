package dev.ninelives.objects;

import static dev.ninelives.objects.Memory.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ninelives.objects.internal.DeclaringMemory;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.RegionFile;
import dev.ninelives.objects.internal.Specification;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the mapped objects and the explorer's to a model made of the JDK's own collections. */
class SequentialObjectsTest {
  private static final long[] EDGES = {0, 1, -1, 5, Long.MAX_VALUE, EMPTY + 1, 1L << 32, EMPTY};

  @TempDir Path folder;

  @Test
  void mappedObjectsFollowTheModel() throws IOException {
    for (int seed = 0; seed < 30; seed++) {
      Path file = folder.resolve("region" + seed);
      try (Region<EveryObject> region = Region.open(file, 1 + seed % 3, EveryObject::new)) {
        List<long[]> expected = exercise(region.get(), seed);
        assertThat(RegionFile.read(file).states(file, 0)).containsExactlyElementsOf(expected);
      }
    }
  }

  @Test
  void specificationFollowsTheModel() {
    for (int seed = 0; seed < 30; seed++) {
      DeclaringMemory memory = new DeclaringMemory(2);
      EveryObject objects = new EveryObject(memory);
      Layout layout = memory.seal();
      long[][] states =
          layout.objects().stream().map(Specification::initialState).toArray(long[][]::new);
      memory.connect(
          (object, operation, a, b, c) -> {
            long[] before = states[object].clone();
            Specification.Effect effect =
                Specification.apply(layout.object(object), states[object], operation, a, b, c);
            assertThat(states[object]).as("a state is never changed").isEqualTo(before);
            assertThat(operation.writes() || Arrays.equals(before, effect.state())).isTrue();
            states[object] = effect.state();
            return effect.response();
          });
      List<long[]> expected = exercise(objects, seed);
      assertThat(List.of(states)).containsExactlyElementsOf(expected);
    }
  }

  /** Takes random steps, checks each response, and returns the states that must be left. */
  private static List<long[]> exercise(EveryObject objects, int seed) {
    Random random = new Random(seed);
    Model model = new Model(objects);
    for (int i = 0; i < 600; i++) {
      long value = random.nextBoolean() ? random.nextLong() : EDGES[random.nextInt(EDGES.length)];
      model.stepOnWord(random.nextInt(12), value);
      model.stepOnItems(random.nextInt(9), value, random.nextInt(3));
      model.stepOnCells(random.nextInt(6), value, random.nextInt(3), random.nextInt(3));
    }
    return model.states();
  }

  private static final class Model {
    final EveryObject real;
    final AtomicLong register = new AtomicLong(EMPTY);
    final AtomicBoolean bit = new AtomicBoolean();
    final AtomicLong cas = new AtomicLong(5);
    final AtomicLong swap = new AtomicLong(EMPTY);
    final AtomicLong counter = new AtomicLong(-7);
    final AtomicLong sticky = new AtomicLong(EMPTY);
    final Deque<Long> stack = new ArrayDeque<>(List.of(1L, 2L));
    final Deque<Long> queue = new ArrayDeque<>(List.of(1L, 2L));
    final Deque<Long> peekQueue = new ArrayDeque<>();
    final List<Long> list = new ArrayList<>();
    final List<Long> moves = Arrays.asList(1L, EMPTY, -3L);
    final List<Long> swaps = Arrays.asList(1L, EMPTY, -3L);

    Model(EveryObject real) {
      this.real = real;
    }

    void stepOnWord(int choice, long value) {
      switch (choice) {
        case 0 -> same(real.register.read(), register.get());
        case 1 -> {
          real.register.write(value);
          register.set(value);
        }
        case 2 -> assertThat(real.bit.read()).isEqualTo(bit.get());
        case 3 -> assertThat(real.bit.testAndSet()).isEqualTo(bit.getAndSet(true));
        case 4 -> same(real.cas.read(), cas.get());
        case 5 -> {
          long expected = value % 2 == 0 ? cas.get() : value;
          assertThat(real.cas.compareAndSet(expected, value))
              .isEqualTo(cas.compareAndSet(expected, value));
        }
        case 6 -> same(real.swap.read(), swap.get());
        case 7 -> same(real.swap.swap(value), swap.getAndSet(value));
        case 8 -> same(real.counter.read(), counter.get());
        case 9 -> same(real.counter.fetchAndAdd(value), counter.getAndAdd(value));
        case 10 -> same(real.sticky.read(), sticky.get());
        default -> {
          sticky.compareAndSet(EMPTY, value & 255);
          same(real.sticky.write((int) value & 255), sticky.get());
        }
      }
    }

    void stepOnItems(int choice, long item, int position) {
      switch (choice) {
        case 0 -> add("stack stack", stack, item, () -> real.stack.push(item));
        case 1 -> same(real.stack.pop(), stack.pollLast());
        case 2 -> add("queue é.queue", queue, item, () -> real.queue.enqueue(item));
        case 3 -> same(real.queue.dequeue(), queue.pollFirst());
        case 4 -> add("peek-queue peek", peekQueue, item, () -> real.peekQueue.enqueue(item));
        case 5 -> same(real.peekQueue.dequeue(), peekQueue.pollFirst());
        case 6 -> same(real.peekQueue.peek(), peekQueue.peekFirst());
        case 7 ->
            add(
                "fetch-and-cons list",
                list,
                item,
                () -> same(real.list.fetchAndCons(item), (long) list.size()));
        default ->
            same(real.list.read(position), position < list.size() ? list.get(position) : null);
      }
    }

    void stepOnCells(int choice, long value, int i, int j) {
      switch (choice) {
        case 0 -> same(real.moves.read(i), moves.get(i));
        case 1 -> {
          real.moves.write(i, value);
          moves.set(i, value);
        }
        case 2 -> {
          real.moves.move(i, j);
          moves.set(j, moves.get(i));
        }
        case 3 -> same(real.swaps.read(i), swaps.get(i));
        case 4 -> {
          real.swaps.write(i, value);
          swaps.set(i, value);
        }
        default -> {
          real.swaps.swap(i, j);
          Collections.swap(swaps, i, j);
        }
      }
    }

    List<long[]> states() {
      return Stream.<Collection<Long>>of(
              List.of(register.get()),
              List.of(bit.get() ? 1L : 0L),
              List.of(cas.get()),
              List.of(0L),
              List.of(swap.get()),
              List.of(counter.get()),
              List.of(sticky.get()),
              stack,
              queue,
              peekQueue,
              list,
              moves,
              swaps)
          .map(values -> values.stream().mapToLong(Long::longValue).toArray())
          .toList();
    }

    private static void add(String what, Collection<Long> items, long item, Runnable step) {
      if (item == EMPTY) {
        assertThatThrownBy(step::run).hasMessage(what + " cannot hold EMPTY");
      } else if (items.size() == EveryObject.CAPACITY) {
        assertThatThrownBy(step::run)
            .isInstanceOf(IllegalStateException.class)
            .hasMessage(what + " is full: its capacity is 3");
      } else {
        step.run();
        items.add(item);
      }
    }

    private static void same(long actual, Long expected) {
      assertThat(actual).isEqualTo(expected == null ? EMPTY : expected);
    }
  }

  @Test
  void badDeclarationsAndArgumentsNameTheObject() throws IOException {
    assertRefused(m -> m.stack("S", 0), "stack S must have room for 1 to 4096 values, not 0");
    assertRefused(m -> m.fetchAndCons("L", 4097), "L must have room for 1 to 4096 values");
    assertRefused(m -> m.memorySwap("M"), "memory-swap M must have room");
    assertRefused(m -> m.queue("Q", 1, 1, 2), "Q starts with 2 items, but its capacity is 1");
    assertRefused(m -> m.peekQueue("Q", 1, EMPTY), "Q cannot hold EMPTY");
    assertRefused(m -> m.consensusScope("C", 0), "at least one process");
    try (Region<EveryObject> region = Region.open(folder.resolve("r"), 2, EveryObject::new)) {
      EveryObject objects = region.get();
      assertThatThrownBy(() -> objects.sticky.write(256))
          .hasMessageContaining("sticky takes 0 to 255");
      assertThatThrownBy(() -> objects.moves.move(0, 3))
          .hasMessageContaining("moves has places 0 to 2, not 3");
      assertThatThrownBy(() -> objects.list.read(-1))
          .hasMessageContaining("list has places 0 to 2, not -1");
    }
  }

  private void assertRefused(Function<Memory, Object> constructor, String cause) {
    assertThatThrownBy(() -> Region.open(folder.resolve("refused"), 2, constructor))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }
}
