package dev.ninelives.explored;

import dev.ninelives.objects.CompareAndSwap;
import dev.ninelives.objects.Consensus;
import dev.ninelives.objects.Memory;
import dev.ninelives.objects.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Correct consensus that first does one thing with hash codes. */
public final class Hashing implements Consensus {
  private final CompareAndSwap decision;
  private final String action;

  public Hashing(Memory memory, Parameters parameters) {
    decision = memory.compareAndSwap("D");
    action = parameters.text("does", "");
  }

  @Override
  public long decide(int process, long proposal) {
    Objects.requireNonNull(act());
    decision.compareAndSet(Memory.EMPTY, proposal);
    return decision.read();
  }

  private Object act() {
    return switch (action) {
      case "wrapped set" ->
          Collections.unmodifiableSet(setOf(Side.LEFT, Side.RIGHT)).iterator().next();
      case "identity set" -> {
        Set<Object> set = Collections.newSetFromMap(new IdentityHashMap<>());
        set.addAll(List.of("a", "b"));
        yield set.iterator().next();
      }
      case "copied map" -> new LinkedHashMap<>(Map.of(1, 1, 2, 2));
      case "keys with an enum" -> setOf(new Key(Side.LEFT), new Key(Side.RIGHT)).iterator().next();
      case "own hash of an enum" -> new Key(Side.LEFT).hashCode();
      case "method reference" -> {
        ToIntFunction<Object> hash = Object::hashCode;
        yield hash.applyAsInt(Side.LEFT);
      }
      case "list of an enum" -> List.of(Side.LEFT).hashCode();
      case "array of an enum" -> Objects.hash(1, Side.LEFT);
      case "map from an enum" -> Map.of(Side.LEFT, 1).hashCode();
      case "map to an enum" -> Map.of(1, Side.LEFT).hashCode();
      case "optional enum" -> Optional.of(Side.LEFT).hashCode();
      case "record of an enum" -> new Box(Side.LEFT).hashCode();
      case "containers of values" ->
          Objects.hash(null, List.of(1), Map.of(1, 2), Optional.of(1), new Box("a"));
      case "copied set" -> new ArrayList<>(Set.of(1, 2));
      case "set as an iterable" -> ((Iterable<Integer>) Set.of(1, 2)).iterator();
      case "set into an array" -> Set.of(1, 2).toArray(new Integer[0]);
      case "each of a set" -> {
        List<Integer> order = new ArrayList<>();
        Set.of(1, 2).forEach(order::add);
        yield order;
      }
      case "set as a question" -> List.of(1).containsAll(Set.of(1, 2));
      case "wrapped enum set" ->
          Collections.unmodifiableSet(EnumSet.allOf(Side.class)).iterator().next();
      case "keys with a string" -> setOf(new Key("a"), new Key("b")).iterator().next();
      default -> setOf(new Key(Side.LEFT), new Key(Side.RIGHT)).contains(new Key(Side.LEFT));
    };
  }

  private static Set<Object> setOf(Object first, Object second) {
    return new HashSet<>(List.of(first, second));
  }

  enum Side {
    LEFT,
    RIGHT
  }

  record Box(Object content) {}

  static final class Key {
    private final Object part;

    Key(Object part) {
      this.part = part;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && key.part.equals(part);
    }

    @Override
    public int hashCode() {
      return 31 + Objects.hashCode(part);
    }
  }
}
