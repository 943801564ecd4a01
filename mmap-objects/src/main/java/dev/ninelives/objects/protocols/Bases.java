package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.internal.Constructors;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.objects.internal.RefusedKeyException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The conventional consensus protocols that the parameter {@code base} can name. */
public final class Bases {
  private static final List<String> NAMES =
      List.of(
          "tas",
          "swap",
          "fetch-and-add",
          "stack",
          "queue",
          "cas",
          "peek-queue",
          "fetch-and-cons",
          "memory-move",
          "memory-swap",
          "sticky");

  private Bases() {}

  /**
   * Returns the constructor that {@code base} names: a short name ({@code tas} by default), or a
   * class that implements {@link Consensus}. The names are {@code tas}, {@code swap}, {@code
   * fetch-and-add}, {@code stack} and {@code queue} for two processes, and {@code cas}, {@code
   * peek-queue}, {@code fetch-and-cons}, {@code memory-move}, {@code memory-swap} and {@code
   * sticky} for more.
   *
   * @throws IllegalArgumentException if it is neither
   */
  public static Function<Memory, Consensus> from(Parameters parameters) {
    return from(parameters, "tas");
  }

  static Function<Memory, Consensus> from(Parameters parameters, String otherwise) {
    String name = parameters.text("base", otherwise);
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "tas" -> TasConsensus::new;
      case "swap" -> SwapConsensus::new;
      case "fetch-and-add" -> FetchAndAddConsensus::new;
      case "stack" -> StackConsensus::new;
      case "queue" -> QueueConsensus::new;
      case "cas" -> CasConsensus::new;
      case "peek-queue" -> PeekQueueConsensus::new;
      case "fetch-and-cons" -> FetchAndConsConsensus::new;
      case "memory-move" -> MemoryMoveConsensus::new;
      case "memory-swap" -> MemorySwapConsensus::new;
      case "sticky" -> StickyConsensus::new;
      default -> {
        Class<?> type = consensusClass(name);
        yield memory -> (Consensus) Constructors.construct(type, memory, parameters);
      }
    };
  }

  static void requireTwoProcesses(Memory memory, String what) {
    if (memory.processes() > 2) {
      throw RefusedKeyException.ofProcesses(
          what + " serves two processes, not " + memory.processes());
    }
  }

  static int requireCrashBound(int f) {
    if (f < 0 || f > 10_000) {
      throw RefusedKeyException.ofParameter("f", " must be 0 to 10000, not " + f, null);
    }
    return f;
  }

  private static Class<?> consensusClass(String name) {
    try {
      return Class.forName(name, false, Thread.currentThread().getContextClassLoader())
          .asSubclass(Consensus.class);
    } catch (ClassNotFoundException e) {
      throw RefusedKeyException.ofParameter(
          "base", " names no protocol or class '" + name + "'" + Nearest.hint(name, NAMES), e);
    } catch (ClassCastException e) {
      throw RefusedKeyException.ofParameter("base", ":  " + name + " is no Consensus", e);
    }
  }
}
