package dev.ninelives.harness.internal.explore.transitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StateSetTest {
  private static final int FIELDS = 7;

  /** The values keep growing, so states gain words after the first chunk has filled. */
  @Test
  void numbersStatesAsAPlainMapDoes() {
    SplittableRandom random = new SplittableRandom(1);
    StateSet set = new StateSet(FIELDS);
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    List<List<Integer>> states = new ArrayList<>();
    set.startSuccessor();
    states.add(IntStream.range(0, FIELDS).mapToObj(field -> 0).toList());
    numbers.put(states.get(0), set.addSuccessor());

    for (int round = 0; round < 16_000; round++) {
      int from = random.nextInt(states.size());
      set.load(from);
      assertThat(IntStream.range(0, FIELDS).mapToObj(set::get).toList().equals(states.get(from)))
          .as("state %d reads back", from)
          .isTrue();
      List<Integer> next = new ArrayList<>(states.get(from));
      int field = random.nextInt(FIELDS);
      int value =
          random.nextInt(4) == 0 ? next.get(field) : random.nextInt() >>> (31 - round / 520);
      next.set(field, value);
      if (numbers.putIfAbsent(next, states.size()) == null) {
        states.add(next);
      }
      set.startSuccessor();
      set.set(field, value);
      assertThat(set.addSuccessor()).isEqualTo(numbers.get(next));
    }
    assertThat(set.size()).isEqualTo(states.size()).isGreaterThan(10_000);
  }

  /** So many that some share all 40 bits of the hash that place them and tag them. */
  @Test
  void statesWhoseHashesCollideStayApart() {
    StateSet set = new StateSet(1);
    for (int value = 0; value < 3_000_000; value++) {
      set.startSuccessor();
      set.set(0, value);
      set.addSuccessor();
    }
    assertThat(set.size()).isEqualTo(3_000_000);
  }

  @Test
  void aFieldThatGrowsAcrossAWordLeavesEveryEarlierStateAsItWas() {
    StateSet set = new StateSet(4);
    for (int value = 0; value < 10_000; value++) {
      set.startSuccessor();
      set.set(0, value);
      set.addSuccessor();
    }
    set.set(1, 1);
    set.set(2, Integer.MAX_VALUE);
    set.set(3, Integer.MAX_VALUE);
    set.load(set.addSuccessor());
    assertThat(IntStream.range(0, 4).map(set::get))
        .containsExactly(9_999, 1, Integer.MAX_VALUE, Integer.MAX_VALUE);
    for (int state = 0; state < 10_000; state++) {
      set.load(state);
      assertThat(set.get(0) + set.get(3)).isEqualTo(state);
    }
  }
}
