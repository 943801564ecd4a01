package dev.ninelives.harness.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Two states that share a fingerprint are explored as one, so every difference has to show. */
class DistinctionsTest {
  @Test
  void valuesThatDifferInOneThingHaveDifferentFingerprints() throws UnreadableStateException {
    List<Object> values = new ArrayList<>();
    values.addAll(Arrays.asList(null, true, false, 'a', 'b', 0.0, -0.0, 0.5, 0f, -0f, 0.5f));
    values.addAll(List.of(0, 1, 0L, 1L, -1L, 1000L, 1001L, Long.MIN_VALUE, Long.MAX_VALUE));
    values.addAll(
        List.of("", "ab", "ac", new String("ab"), Thread.State.NEW, Thread.State.BLOCKED));
    for (int i = 0; i < 2; i++) {
      values.addAll(List.of(new long[] {i}, new int[] {i}, new byte[] {(byte) i}));
      values.addAll(List.of(new boolean[] {i == 0}, new double[] {i}, new StringBuilder("" + i)));
      values.add(new long[][] {new long[i], new long[1 - i]});
      values.add(new TreeMap<>(Map.of(i, "value")));
      values.add(new TreeMap<>(Map.of("key", i)));
    }
    values.addAll(List.of(new TreeMap<>(), new TreeMap<>(Comparator.<Long>reverseOrder())));
    values.addAll(List.of(List.of(1, 2, 3), Stream.of(1, 2, 3).toList()));
    Object first = new Object();
    Object second = new Object();
    values.add(new Object[] {first, second, first});
    values.add(new Object[] {first, second, second});
    values.add(new Object[] {first, null});
    values.add(new Object[] {null, first});
    Object[] holdsItself = new Object[1];
    holdsItself[0] = holdsItself;
    values.add(holdsItself);
    values.add(new Object[1]);
    Long box = 1000L;
    values.add(new Object[] {box, box});
    values.add(new Object[] {box, 1000L});
    values.add(new String[] {"a\1", "b"});
    values.add(new String[] {"a", "\1b"});
    for (int bit = 11; bit < Long.SIZE; bit++) {
      values.add(1001L | 1L << bit);
    }
    values.add(LongStream.range(0, 100).map(i -> Long.MIN_VALUE + i).toArray());
    values.addAll(List.of(ByteBuffer.allocate(1), ByteBuffer.allocate(1).position(1)));
    values.addAll(List.of(Side.LEFT, Side.RIGHT, Long.class, Integer.class));
    values.addAll(List.of(new Error("same"), new Error("other")));
    values.add(new Error("same"));
    assertAllDiffer(values);
  }

  /** The text of one value must not read as that of some others, wherever it stands. */
  @Test
  void allShortRowsOfSmallValuesDiffer() throws UnreadableStateException {
    List<Object> atoms = Arrays.asList(null, 0L, 1L, 2L, 0, 3, true, "", "\0", new Object[0]);
    List<Object> rows = new ArrayList<>();
    for (int code = 0; code < 10_000; code++) {
      Object[] inner = {atoms.get(code % 10), atoms.get(code / 10 % 10)};
      rows.add(new Object[] {atoms.get(code / 100 % 10), inner, atoms.get(code / 1000)});
    }
    assertAllDiffer(rows);
  }

  @Test
  void aViewThatItsListHasLeftBehindDiffersFromAFreshOne() throws UnreadableStateException {
    List<Object> views = new ArrayList<>();
    for (boolean stale : new boolean[] {false, true}) {
      for (List<Long> list : List.of(new ArrayList<Long>(), new LinkedList<Long>(), new Own())) {
        list.add(1L);
        views.addAll(List.of(list.subList(0, 1), list.listIterator(), List.of(list.iterator())));
        if (stale) {
          list.add(2L);
          list.remove(1);
        }
      }
    }
    assertAllDiffer(views);
  }

  @Test
  void aStaleSpliteratorDiffersFromAFreshOne() throws UnreadableStateException {
    List<Object> spliterators = new ArrayList<>();
    for (boolean stale : new boolean[] {false, true}) {
      Set<Long> set = new HashSet<>(List.of(1L));
      Spliterator<Long> bound = set.spliterator();
      assertThat(bound.estimateSize()).isOne();
      spliterators.add(bound);
      if (stale) {
        set.add(2L);
        set.remove(2L);
      }
    }
    assertAllDiffer(spliterators);
  }

  @Test
  void anEmptyObjectIsNoNullWhateverNumberItsClassGets() throws UnreadableStateException {
    List<Object> others = List.of("", new int[0], new long[0], new byte[0]);
    for (int met = 0; met <= others.size(); met++) {
      Fingerprinter prints = new Fingerprinter();
      prints.of(others.subList(0, met).toArray());
      assertThat(prints.of(new Object[] {new Object(), null}))
          .isNotEqualTo(prints.of(new Object[] {null, new Object()}));
    }
  }

  /** Its iterator is an index into a ring, which means nothing without the place of the head. */
  @Test
  void anIteratorOfADequeDependsOnMoreThanTheElements() throws UnreadableStateException {
    ArrayDeque<Long> kept = new ArrayDeque<>(List.of(1L, 2L));
    ArrayDeque<Long> moved = new ArrayDeque<>(List.of(0L, 1L));
    List<Object> iterators = List.of(kept.iterator(), moved.iterator());
    moved.remove();
    moved.add(2L);
    assertAllDiffer(iterators);
  }

  @Test
  void aSubclassMayReadItsCountOfModifications() throws UnreadableStateException {
    Own cleared = new Own();
    cleared.clear();
    assertAllDiffer(List.of(new Own(), cleared));
  }

  @Test
  void fieldsOfTheUsersAreNeverTakenForCachesOrCounts() throws UnreadableStateException {
    assertAllDiffer(List.of(new Lookalike(0, 0), new Lookalike(1, 0), new Lookalike(0, 1)));
  }

  enum Side {
    LEFT,
    RIGHT
  }

  @SuppressWarnings("serial")
  private static final class Own extends ArrayList<Long> {}

  @SuppressWarnings({"serial", "UnusedVariable"})
  private static final class Lookalike extends HashMap<Long, Long> {
    private final int values;
    private final int modCount;

    Lookalike(int values, int modCount) {
      this.values = values;
      this.modCount = modCount;
    }
  }

  private static void assertAllDiffer(List<Object> values) throws UnreadableStateException {
    Fingerprinter prints = new Fingerprinter();
    Map<Fingerprint, Integer> places = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      assertThat(places.put(prints.of(values.get(i)), i)).as("the twin of value %d", i).isNull();
    }
  }
}
