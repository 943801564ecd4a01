package dev.ninelives.harness.internal.load;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.jvm.ClassPaths;
import dev.ninelives.runner.internal.life.Subject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaticStateTest {
  enum Side {
    LEFT,
    RIGHT
  }

  enum Hoarder {
    ONE;
    long kept;
  }

  static final class Constants {
    static final String NAME = "x".repeat(2);
    static final Side SIDE = Side.LEFT;

    int choose(Side side) {
      assert side != null;
      return switch (side) {
        case LEFT -> 0;
        case RIGHT -> 1;
      };
    }

    static void neverCalled() {
      System.setProperty("a", "b");
    }
  }

  static final class Table {
    static final long[] CELLS = new long[1];
  }

  static final class ThroughAnother {
    long read() {
      return Table.CELLS[0];
    }
  }

  static final class ThroughAnEnum {
    void keep() {
      Hoarder.ONE.kept++;
    }
  }

  static final class ThroughALambda {
    Runnable later() {
      return () -> System.setProperty("a", "b");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Constants, NONE, ''",
    "ThroughAnother, CLASSES, Table.CELLS",
    "ThroughAnEnum, CLASSES, Hoarder.ONE",
    "ThroughALambda, JVM, setProperty"
  })
  void findsWhatLanesWouldShare(String name, StaticState.Reach reach, String cause) {
    String className = StaticStateTest.class.getName() + "$" + name;
    Subject subject = new Subject(className, ClassPaths.holding(className), Map.of(), List.of());
    StaticState found = StaticState.of(ReachableClasses.of(subject));

    assertThat(found.reach()).as(found.cause()).isEqualTo(reach);
    assertThat(found.cause()).contains(cause);
  }
}
