package dev.ninelives.objects.protocols;

import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import dev.ninelives.objects.internal.Nearest;
import dev.ninelives.objects.internal.RefusedKeyException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Makes any protocol that survives simultaneous crashes survive power losses too, by a flush after
 * each of its steps.
 *
 * <p>A power loss can then take back only steps whose responses no process has acted on, each the
 * last of its life. What is left is an execution in which the crash came before those steps.
 */
public final class Durable implements Consensus {
  private final Consensus inner;

  /**
   * Wraps the protocol that the parameter {@code base} names, as {@link Bases#from} reads it, but
   * {@code cas} by default. With {@code construction: golab-simultaneous} or {@code
   * golab-independent}, it wraps that construction, which takes its usual parameters.
   */
  public Durable(Memory memory, Parameters parameters) {
    this(memory, chosenBy(parameters));
  }

  /** Wraps any protocol. */
  public Durable(Memory memory, Function<Memory, ? extends Consensus> protocol) {
    inner = protocol.apply(memory.durable());
  }

  private static Function<Memory, Consensus> chosenBy(Parameters parameters) {
    String name = parameters.text("construction", "none");
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "golab-simultaneous" -> memory -> new GolabSimultaneous(memory, parameters);
      case "golab-independent" -> memory -> new GolabIndependent(memory, parameters);
      case "none" -> Bases.from(parameters, "cas");
      default ->
          throw RefusedKeyException.ofParameter(
              "construction",
              " cannot be '"
                  + name
                  + "'"
                  + Nearest.hint(name, List.of("none", "golab-simultaneous", "golab-independent")),
              null);
    };
  }

  @Override
  public long decide(int process, long proposal) {
    return inner.decide(process, proposal);
  }
}
