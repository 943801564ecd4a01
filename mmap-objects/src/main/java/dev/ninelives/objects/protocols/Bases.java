package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.internal.Constructors;
import dev.ninelives.objects.internal.Nearest;
import java.util.List;
import java.util.function.Function;

/** The conventional consensus protocols that the parameter {@code base} can name. */
public final class Bases {
  private static final List<String> NAMES = List.of("tas", "cas");

  private Bases() {}

  /**
   * Returns the constructor that {@code base} names: a short name ({@code tas} by default), or a
   * class that implements {@link Consensus}.
   */
  public static Function<Memory, Consensus> from(Parameters parameters) {
    String name = parameters.text("base", "tas");
    return switch (name) {
      case "tas" -> TasConsensus::new;
      case "cas" -> CasConsensus::new;
      default -> {
        Class<?> type = consensusClass(name);
        yield memory -> (Consensus) Constructors.construct(type, memory, parameters);
      }
    };
  }

  static void requireTwoProcesses(Memory memory, String what) {
    if (memory.processes() > 2) {
      throw new IllegalArgumentException(what + " serves two processes, not " + memory.processes());
    }
  }

  private static Class<?> consensusClass(String name) {
    try {
      return Class.forName(name, false, Thread.currentThread().getContextClassLoader())
          .asSubclass(Consensus.class);
    } catch (ClassNotFoundException e) {
      throw new IllegalArgumentException(
          "parameter 'base' names no protocol or class '" + name + "'" + Nearest.hint(name, NAMES),
          e);
    } catch (ClassCastException e) {
      throw new IllegalArgumentException("parameter 'base': " + name + " is no Consensus", e);
    }
  }
}
