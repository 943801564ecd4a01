package dev.ninelives.harness.internal.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.text.ParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class FingerprinterTest {
  private final Fingerprinter prints = new Fingerprinter();

  record Pair(Object left, Object right) {}

  static final class Cell {
    static final Object FREE = new Object();
    static final Object TAKEN = new Object();
    Object content;

    Cell(Object content) {
      this.content = content;
    }
  }

  @Test
  void equalGraphsAgreeAndOneValueTellsThemApart() throws UnreadableStateException {
    assertThat(prints.of(sample(7))).isEqualTo(prints.of(sample(7)));
    assertThat(prints.of(sample(7))).isNotEqualTo(prints.of(sample(7 + (1L << 40))));
  }

  @Test
  void aliasingShows() throws UnreadableStateException {
    long[] shared = {1};
    assertThat(prints.of(new Pair(shared, shared)))
        .isNotEqualTo(prints.of(new Pair(shared, new long[] {1})));
  }

  @Test
  void sentinelsInStaticFieldsAreToldApart() throws UnreadableStateException {
    assertThat(prints.of(new Cell(Cell.FREE))).isNotEqualTo(prints.of(new Cell(Cell.TAKEN)));
    assertThat(prints.of(new Cell(new Object()))).isEqualTo(prints.of(new Cell(new Object())));
  }

  @Test
  void aQueueIsItsElementsWhateverWentThroughIt() throws UnreadableStateException {
    ArrayDeque<Long> used = new ArrayDeque<>(List.of(1L, 2L, 3L));
    used.remove();
    assertThat(prints.of(used)).isEqualTo(prints.of(new ArrayDeque<>(List.of(2L, 3L))));
    assertThat(prints.of(used)).isNotEqualTo(prints.of(new ArrayDeque<>(List.of(3L, 2L))));
  }

  @Test
  void anIteratorIsItsPlaceAndWhetherItIsStale() throws UnreadableStateException {
    List<Supplier<Collection<Long>>> kinds = List.of(ArrayList::new, TreeSet::new, HashSet::new);
    for (Supplier<Collection<Long>> kind : kinds) {
      Collection<Long> values = kind.get();
      values.add(1L);
      Iterator<Long> early = values.iterator();
      Fingerprint fresh = prints.of(early);
      values.add(2L);
      values.remove(2L);
      assertThat(prints.of(early)).isNotEqualTo(fresh);
      Iterator<Long> late = values.iterator();
      assertThat(prints.of(late)).isEqualTo(fresh);
      late.next();
      assertThat(prints.of(late)).isNotEqualTo(fresh);
    }
  }

  @Test
  void longChainsAndCyclesEnd() throws UnreadableStateException {
    Cell first = new Cell(null);
    Cell last = first;
    for (int i = 0; i < 100_000; i++) {
      last = new Cell(last);
    }
    Fingerprint open = prints.of(last);
    first.content = last;
    assertThat(prints.of(last)).isNotEqualTo(open);
  }

  @Test
  void stateKeptElsewhereIsRefusedByName() {
    assertThatThrownBy(() -> prints.of(new Cell(new ThreadLocal<Long>())))
        .isInstanceOf(UnreadableStateException.class)
        .hasMessage("java.lang.ThreadLocal");
    assertThatThrownBy(() -> prints.of(ByteBuffer.allocateDirect(1)))
        .isInstanceOf(UnreadableStateException.class);
  }

  @Test
  void fieldsThatTheirModuleHidesAreRefusedByName() {
    assertThatThrownBy(() -> prints.of(new ParseException("text", 1)))
        .isInstanceOf(UnreadableStateException.class)
        .hasMessage("java.text.ParseException");
  }

  @Test
  void twinsShareTheirArgumentsWithoutMakingConstantsOfThem() throws UnreadableStateException {
    Long early = 1000L;
    Long late = 1000L;
    assertThat(prints.ofTwins(new Cell(early), new Cell(early)))
        .isNotNull()
        .isEqualTo(prints.ofTwins(new Cell(late), new Cell(late)));
  }

  private static Object sample(long value) {
    LongSupplier lambda = () -> value;
    return new Pair(new TreeMap<>(Map.of("k", new ArrayList<>(List.of(lambda)))), new char[] {'x'});
  }
}
