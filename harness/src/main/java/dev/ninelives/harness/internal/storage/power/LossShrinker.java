package dev.ninelives.harness.internal.storage.power;

import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Looks for the fewest lost writes that still cause a failure. It gives back as much of each block,
 * length and name as it can, and then tries the other writes singly, which finds a smaller loss
 * that is no part of the first.
 */
public final class LossShrinker {
  private final UnflushedSteps steps;
  private final Predicate<Loss> fails;
  private final Set<Loss> tried = new HashSet<>();
  private final int mostTries;
  private Rollback best;

  private LossShrinker(UnflushedFolder folder, Loss loss, Predicate<Loss> fails, int mostTries) {
    this.steps = folder.steps();
    this.fails = fails;
    this.mostTries = mostTries;
    this.best = folder.rollback(loss);
  }

  /** Returns a loss that fails, given one, and asks {@code fails} at most so many times. */
  public static Loss shrink(
      UnflushedFolder folder, Loss loss, Predicate<Loss> fails, int mostTries) {
    return new LossShrinker(folder, loss, fails, mostTries).shrink();
  }

  private Loss shrink() {
    adoptIfSmaller(new Rollback(steps));
    Rollback before;
    do {
      before = best;
      keepWholeHistories();
      keepOldestChanges();
    } while (!before.equals(best));
    for (int event : steps.events().descendingSet()) {
      if (best.lostEvents().size() > 1 && tried.size() < mostTries) {
        List<Change<?>> changes = steps.changesOf(event);
        adoptIfSmaller(new Rollback(steps).loseAll(changes));
        changes.forEach(change -> adoptIfSmaller(new Rollback(steps).lose(change)));
      }
    }
    // A write that is lost whole is easier to read about than a part of one.
    Rollback whole = new Rollback(steps);
    best.lostEvents().forEach(event -> whole.loseAll(steps.changesOf(event)));
    if (whole.lostEvents().equals(best.lostEvents()) && whole.lostChanges() > best.lostChanges()) {
      return tried.size() < mostTries && fails.test(whole.loss()) ? whole.loss() : best.loss();
    }
    return best.loss();
  }

  private void keepWholeHistories() {
    for (int size = best.firstLosses().size() / 2; size > 0; size /= 2) {
      for (int from = 0; from < best.firstLosses().size() && tried.size() < mostTries; ) {
        List<Change<?>> rest = new ArrayList<>(best.firstLosses());
        rest.subList(from, Math.min(rest.size(), from + size)).clear();
        from += adoptIfSmaller(new Rollback(steps).loseAll(rest)) ? 0 : size;
      }
    }
  }

  private void keepOldestChanges() {
    for (Change<?> first : best.firstLosses()) {
      History<?> history = first.history();
      int stride = history.end() - best.firstLost(history);
      while (stride > 0 && tried.size() < mostTries) {
        List<Change<?>> others = new ArrayList<>(best.firstLosses());
        others.removeIf(other -> other.history().equals(history));
        Rollback less =
            new Rollback(steps).loseAll(others).lose(history, best.firstLost(history) + stride);
        stride = adoptIfSmaller(less) ? stride : stride / 2;
      }
    }
  }

  private boolean adoptIfSmaller(Rollback other) {
    int order = Integer.compare(other.lostEvents().size(), best.lostEvents().size());
    return (order < 0 || (order == 0 && other.lostChanges() < best.lostChanges()))
        && adoptIfFailing(other);
  }

  private boolean adoptIfFailing(Rollback other) {
    Loss loss = other.loss();
    if (tried.size() >= mostTries || !tried.add(loss) || !fails.test(loss)) {
      return false;
    }
    best = other;
    return true;
  }
}
