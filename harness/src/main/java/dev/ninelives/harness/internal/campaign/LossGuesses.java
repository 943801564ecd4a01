package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the {@link Shrinker} does to the power losses of a schedule. */
final class LossGuesses {
  private static final int MOST_GUESSES = 100;

  /**
   * An event, by what stays the same when other lines go.
   *
   * @param powerLoss the line of the original schedule that holds the next power loss
   * @param ordinal how many events its process has had since the power loss before that
   */
  private record StepName(int powerLoss, int process, int ordinal) {}

  private LossGuesses() {}

  /** Lists the schedules that keep some more of one loss's writes, those that keep most first. */
  static List<List<Line>> smaller(List<Line> lines) {
    List<List<Line>> guesses = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Loss loss = lines.get(i).loss();
      List<Loss.Part> parts = loss == null ? List.of() : loss.parts();
      int end = guesses.size() + MOST_GUESSES;
      for (int width = parts.size(); width > 0; width = width > 4 ? width / 2 : width - 1) {
        for (int from = 0;
            from + width <= parts.size() && guesses.size() < end;
            from += width > 4 ? width : 1) {
          List<Loss.Part> fewer = new ArrayList<>(parts);
          fewer.subList(from, from + width).clear();
          List<Line> guess = new ArrayList<>(lines);
          guess.set(i, losing(fewer));
          guesses.add(guess);
        }
      }
    }
    return guesses;
  }

  /**
   * Returns a guess whose losses name the same steps as they did in the schedule that it came from.
   */
  static List<Line> renumbered(List<Line> original, List<Line> guess) {
    List<StepName> before = names(original, original);
    List<StepName> after = names(guess, original);
    List<Line> lines = new ArrayList<>();
    for (Line line : guess) {
      Loss loss = line.loss();
      if (loss == null) {
        lines.add(line);
        continue;
      }
      List<Loss.Part> parts = new ArrayList<>();
      for (Loss.Part part : loss.parts()) {
        int event =
            part.event() > before.size() ? 0 : after.indexOf(before.get(part.event() - 1)) + 1;
        if (event > 0) {
          parts.add(new Loss.Part(event, part.block()));
        }
      }
      parts.sort(Comparator.comparingInt(Loss.Part::event));
      lines.add(losing(parts));
    }
    return lines;
  }

  /** Names the events up to the last power loss. */
  private static List<StepName> names(List<Line> lines, List<Line> original) {
    List<StepName> names = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).loss() != null) {
        int powerLoss = original.indexOf(lines.get(i));
        Map<Integer, Integer> steps = new HashMap<>();
        for (Line line : lines.subList(first, i + 1)) {
          for (int left = line.verb() == Line.Verb.STEP ? line.count() : 1; left > 0; left--) {
            names.add(
                new StepName(
                    powerLoss, line.process(), steps.merge(line.process(), 1, Integer::sum)));
          }
        }
        first = i + 1;
      }
    }
    return names;
  }

  private static Line losing(List<Loss.Part> parts) {
    return Line.of(new Entry.Crash(Entry.ALL, new Loss(parts)));
  }
}
