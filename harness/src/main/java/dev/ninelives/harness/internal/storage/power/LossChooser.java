package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;

/**
 * Picks the losses to try at one crash point: all where they are few, and otherwise a sample.
 *
 * <p>The sample has none kept, all kept, seeded others, and for a write the prefix before it and
 * the loss of it alone. To try those two for every write at every crash point would take quadratic
 * time. So where many writes are unflushed, each has its turn while it is among the latest, and
 * once more at the last crash point that can lose it, when the most has been built on it.
 */
public final class LossChooser {
  /** Of a write to more blocks than this, only some are lost singly. */
  private static final int MOST_PARTS = 8;

  private final UnflushedFolder folder;
  private final UnflushedSteps steps;
  private final List<History<?>> histories;
  private final int limit;
  private final SplittableRandom random;
  private final Set<Loss> losses = new LinkedHashSet<>(List.of(Loss.NOTHING));

  /**
   * The losses of one crash point.
   *
   * @param losses each once, from {@link Loss#NOTHING}
   * @param sampled whether the model allows others too
   */
  public record Choice(List<Loss> losses, boolean sampled) {}

  private LossChooser(UnflushedFolder folder, long seed) {
    this.folder = folder;
    this.steps = folder.steps();
    this.histories = List.copyOf(steps.histories());
    this.limit = folder.disk().statesPerPoint();
    this.random = new SplittableRandom(new SplittableRandom(seed).nextLong() + folder.events());
  }

  /** Chooses for a crash point between steps, given those that come before the next such point. */
  public static Choice before(List<FileAction> coming, UnflushedFolder folder, long seed) {
    Set<Integer> lastChance = new TreeSet<>();
    for (FileAction action : coming) {
      folder.flushedBy(action).forEach(change -> lastChance.add(change.event()));
    }
    return new LossChooser(folder, seed).choose(lastChance, false);
  }

  /** Chooses for a crash point inside a write. The earlier writes have their turns around it. */
  public static Choice inWrite(UnflushedFolder folder, long seed) {
    return new LossChooser(folder, seed).choose(Set.of(), true);
  }

  /** Chooses for the last crash point of a run. */
  public static Choice atEnd(UnflushedFolder folder, long seed) {
    return new LossChooser(folder, seed).choose(folder.steps().events(), false);
  }

  /** Draws one loss. Any that the model allows can come, and the simple ones come often. */
  public static Loss draw(UnflushedFolder folder, long seed) {
    LossChooser chooser = new LossChooser(folder, seed);
    List<Integer> events = List.copyOf(chooser.steps.events());
    if (events.isEmpty()) {
      return Loss.NOTHING;
    }
    int event = events.get(chooser.random.nextInt(events.size()));
    return switch (chooser.random.nextInt(8)) {
      case 0 -> Loss.NOTHING;
      case 1 -> chooser.from(0, chooser.histories).loss();
      case 2 -> chooser.from(event, chooser.histories).loss();
      case 3, 4 -> new Rollback(chooser.steps).loseAll(chooser.steps.changesOf(event)).loss();
      default -> chooser.seeded().loss();
    };
  }

  private Choice choose(Collection<Integer> lastChance, boolean inWrite) {
    long count = 1;
    for (int i = 0; i < histories.size() && count <= limit; i++) {
      count *= histories.get(i).all().size() + 1;
    }
    if (count <= limit) {
      addAll(count);
    } else {
      addSample(lastChance, inWrite);
    }
    return new Choice(List.copyOf(losses), count > limit);
  }

  private void addAll(long count) {
    for (long index = 1; index < count; index++) {
      Rollback rollback = new Rollback(steps);
      long rest = index;
      for (History<?> history : histories) {
        int choices = history.all().size() + 1;
        rollback.lose(history, history.end() - (int) (rest % choices));
        rest /= choices;
      }
      add(rollback);
    }
  }

  private void addSample(Collection<Integer> lastChance, boolean inWrite) {
    add(from(0, histories));
    List<History<?>> names = folder.nameHistories();
    Set<History<?>> contents = new LinkedHashSet<>(histories);
    names.forEach(contents::remove);
    add(from(0, names));
    add(from(0, contents));
    NavigableSet<Integer> events = steps.events();
    add(from(0, folder.historiesBeside(steps.changesOf(events.last()).get(0))));

    int latest = inWrite ? 1 : events.size() <= limit / 2 ? events.size() : Math.max(1, limit / 8);
    Set<Integer> chosen =
        new LinkedHashSet<>(events.descendingSet().stream().limit(latest).toList());
    chosen.addAll(lastChance);
    for (int event : chosen) {
      List<Change<?>> changes = steps.changesOf(event);
      add(from(event, histories));
      add(new Rollback(steps).loseAll(changes));
      if (event == events.last() || lastChance.contains(event)) {
        some(changes).forEach(part -> add(new Rollback(steps).lose(part)));
      }
    }
    for (int i = 0; i < limit / (inWrite ? 32 : 8); i++) {
      add(seeded());
    }
  }

  /** Returns the first and last parts of a write, its first length, and seeded others. */
  private List<Change<?>> some(List<Change<?>> parts) {
    int most = Math.max(MOST_PARTS, limit / 8);
    if (parts.size() <= most) {
      return parts;
    }
    List<Change<?>> blocks = parts.stream().filter(part -> part.part().block() >= 0).toList();
    List<Change<?>> some = new ArrayList<>(List.of(parts.get(0), parts.get(parts.size() - 1)));
    if (!blocks.isEmpty() && blocks.size() < parts.size()) {
      some.addAll(parts.subList(blocks.size() - 1, blocks.size() + 1));
    }
    while (some.size() < most) {
      some.add(parts.get(random.nextInt(parts.size())));
    }
    return some;
  }

  /** Loses what a step and all later ones did to some histories. */
  private Rollback from(int event, Collection<History<?>> some) {
    Rollback rollback = new Rollback(steps);
    some.forEach(history -> rollback.lose(history, history.firstFrom(event)));
    return rollback;
  }

  /** How much is lost varies too, for a state that lacks half of everything shows little. */
  private Rollback seeded() {
    Rollback rollback = new Rollback(steps);
    double share = Math.pow(histories.size() + 1, -random.nextDouble());
    for (History<?> history : histories) {
      if (random.nextDouble() < share) {
        rollback.lose(history, random.nextInt(history.start(), history.end()));
      }
    }
    return rollback;
  }

  private void add(Rollback rollback) {
    losses.add(rollback.loss());
  }
}
