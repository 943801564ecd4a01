package dev.ninelives.harness.internal.trace;

import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The steps that have changed an object since the last flush, and the power losses that can follow.
 * An object goes back to an earlier state, so a lost write takes all later ones to that object with
 * it. Every {@link Loss} from here lists those too, and so its size is the count of lost writes.
 */
public final class UnflushedWrites {
  private static final int DRAWN_IN_A_SAMPLE = 16;

  private final List<Write> writes;

  /**
   * A step that changed an object.
   *
   * @param event its number in the trace, from 1
   * @param before the object's state before it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a record.
  record Write(int event, int object, long[] before) {}

  UnflushedWrites(List<Write> writes) {
    this.writes = writes;
  }

  /** Says whether a power loss can take this part back. */
  public boolean contains(Loss.Part part) {
    return part.block() == Loss.Part.WHOLE
        && writes.stream().anyMatch(write -> write.event() == part.event());
  }

  /** Returns the loss of those of these parts that can be lost, and of all that goes with them. */
  public Loss completed(Loss loss) {
    Set<Loss.Part> parts = new HashSet<>(loss.parts());
    return losing(write -> parts.contains(partOf(write)));
  }

  /** Returns the state of each object that a loss takes back. */
  public Map<Integer, long[]> statesAfter(Loss loss) {
    Set<Loss.Part> parts = new HashSet<>(loss.parts());
    Map<Integer, long[]> states = new HashMap<>();
    for (Write write : writes) {
      if (parts.contains(partOf(write))) {
        states.putIfAbsent(write.object(), write.before());
      }
    }
    return states;
  }

  /** Returns the smallest loss that takes these objects back to these earlier states. */
  public Loss leaving(Map<Integer, long[]> states) {
    Map<Integer, Integer> firstLost = new HashMap<>();
    for (Write write : writes) {
      if (Arrays.equals(write.before(), states.get(write.object()))) {
        firstLost.put(write.object(), write.event());
      }
    }
    return losing(write -> firstLost.containsValue(write.event()));
  }

  /** Draws a loss. Most lose everything or one write, and any other can come. */
  public Loss draw(SplittableRandom random) {
    if (writes.isEmpty()) {
      return Loss.NOTHING;
    }
    int kind = random.nextInt(4);
    if (kind == 0) {
      return losing(write -> true);
    } else if (kind == 1) {
      int event = writes.get(random.nextInt(writes.size())).event();
      return losing(write -> write.event() == event);
    }
    Set<Integer> firstLost = new HashSet<>();
    for (List<Integer> events : eventsByObject()) {
      if (random.nextBoolean()) {
        firstLost.add(events.get(random.nextInt(events.size())));
      }
    }
    return losing(write -> firstLost.contains(write.event()));
  }

  /**
   * Returns every loss if there are at most so many. Otherwise it returns the loss of nothing, of
   * each write, of all from each write on, and a sample that depends on the writes alone.
   */
  public List<Loss> toSweep(int most) {
    List<Set<Integer>> choices = List.of(Set.of());
    for (List<Integer> events : eventsByObject()) {
      if (choices.size() * (events.size() + 1L) > most) {
        return sample();
      }
      List<Set<Integer>> more = new ArrayList<>(choices);
      for (Set<Integer> choice : choices) {
        for (int event : events) {
          Set<Integer> larger = new HashSet<>(choice);
          larger.add(event);
          more.add(larger);
        }
      }
      choices = more;
    }
    return choices.stream().map(lost -> losing(write -> lost.contains(write.event()))).toList();
  }

  private List<Loss> sample() {
    Set<Loss> losses = new LinkedHashSet<>(List.of(Loss.NOTHING));
    for (Write first : writes) {
      losses.add(losing(write -> write.event() == first.event()));
      losses.add(losing(write -> write.event() >= first.event()));
    }
    SplittableRandom random = new SplittableRandom(writes.get(writes.size() - 1).event());
    for (int i = 0; i < DRAWN_IN_A_SAMPLE; i++) {
      losses.add(draw(random));
    }
    return List.copyOf(losses);
  }

  private Collection<List<Integer>> eventsByObject() {
    Map<Integer, List<Integer>> events = new TreeMap<>();
    for (Write write : writes) {
      events.computeIfAbsent(write.object(), first -> new ArrayList<>()).add(write.event());
    }
    return events.values();
  }

  private Loss losing(Predicate<Write> chosen) {
    Set<Integer> objects = new HashSet<>();
    List<Loss.Part> parts = new ArrayList<>();
    for (Write write : writes) {
      if (objects.contains(write.object()) || chosen.test(write)) {
        objects.add(write.object());
        parts.add(partOf(write));
      }
    }
    return new Loss(parts);
  }

  private static Loss.Part partOf(Write write) {
    return new Loss.Part(write.event(), Loss.Part.WHOLE);
  }
}
