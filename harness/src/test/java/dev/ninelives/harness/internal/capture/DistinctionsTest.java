package dev.ninelives.harness.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Two states that share a fingerprint are explored as one, so every difference has to show. */
class DistinctionsTest {
  @Test
  void valuesThatDifferInOneThingHaveDifferentFingerprints() throws Opaque {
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

    Fingerprinter prints = new Fingerprinter();
    Map<Fingerprint, Integer> places = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      assertThat(places.put(prints.of(values.get(i)), i)).as("the twin of value %d", i).isNull();
    }
  }
}
