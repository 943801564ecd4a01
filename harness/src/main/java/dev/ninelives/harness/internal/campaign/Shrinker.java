package dev.ninelives.harness.internal.campaign;

import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.campaign.ledger.Counterexample;
import dev.ninelives.harness.internal.campaign.strategy.ScriptPlan;
import dev.ninelives.harness.internal.campaign.strategy.Strategy;
import dev.ninelives.harness.internal.campaign.trial.TrialContext;
import dev.ninelives.harness.internal.campaign.trial.TrialRunner;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Makes a violation shorter. Each round runs a batch of smaller schedules on real processes, and
 * keeps the best that breaks the same property.
 */
final class Shrinker {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_GUESSES = 300;

  /** Bounds the work on a life that spins to its bound on steps in every guess. */
  private static final int MOST_EVENTS_IN_A_ROUND = 300_000;

  private Shrinker() {}

  /**
   * Returns the counterexample itself if nothing better is found, also if the harness fails on the
   * way.
   */
  static Counterexample shrink(Counterexample counterexample, TrialContext context, int lanes) {
    TrialRunner runner = TrialRunner.forGuesses(context, lanes);
    boolean adversarial = context.crashes().firstAccess();
    Set<String> tried = new HashSet<>();
    Counterexample[] best = {counterexample};
    try {
      for (int round = 0; round < MOST_ROUNDS; round++) {
        Counterexample before = best[0];
        Iterator<Strategy.Plan> plans =
            guesses(before.script().lines(), adversarial).stream()
                .map(lines -> new Script(lines, List.of()))
                .filter(script -> tried.add(script.text()))
                .limit(
                    lanes == 1
                        ? 4
                        : Math.min(
                            MOST_GUESSES, 4 + MOST_EVENTS_IN_A_ROUND / (1 + before.events())))
                .<Strategy.Plan>map(script -> new ScriptPlan(script, false, adversarial))
                .iterator();
        runner.run(
            plans,
            false,
            (plan, trial, outcome) -> {
              if (outcome.violation() != null
                  && outcome.violation().property() == counterexample.violation().property()) {
                best[0] = best[0].better(Counterexample.of(outcome));
              }
            });
        if (best[0].events() == before.events()
            && best[0].trace().lostWrites() == before.trace().lostWrites()
            && best[0].script().lines().size() == before.script().lines().size()) {
          break;
        }
      }
    } catch (InconclusiveException expected) {
      // Guesses that exit or hang end the shrinking. Any other fault shows again when confirming.
    }
    return best[0];
  }

  /** Lists schedules with less in them, the smallest first. */
  static List<List<Line>> guesses(List<Line> schedule, boolean withoutKills) {
    List<Line> lines = new ArrayList<>(schedule);
    if (withoutKills) {
      lines.removeIf(Line::kills);
    }
    // The last process runs on to its end, since it may need other steps than it did.
    if (!lines.isEmpty() && lines.get(lines.size() - 1).verb() == Line.Verb.STEP) {
      lines.add(Line.of(Line.Verb.RUN, lines.remove(lines.size() - 1).process(), 1));
    }
    List<List<Line>> guesses = new ArrayList<>();
    int size = lines.size();
    for (int width = size; width > 0; width = width > 4 ? width / 2 : width - 1) {
      for (int from = size - width;
          from >= 0 && guesses.size() < MOST_GUESSES;
          from -= Math.max(1, width / 4)) {
        List<Line> guess = new ArrayList<>(lines);
        guess.subList(from, from + width).clear();
        guesses.add(guess);
      }
    }
    for (int i = 0; i < size && guesses.size() < 2 * MOST_GUESSES; i++) {
      Line line = lines.get(i);
      for (int count = line.count() - 1; count > 0; count = count > 8 ? count / 2 : count - 1) {
        List<Line> guess = new ArrayList<>(lines);
        guess.set(i, Line.of(Line.Verb.STEP, line.process(), count));
        guesses.add(guess);
      }
      // Swapping neighbours lets the steps of one process join up, which saves a switch.
      if (i > 0) {
        List<Line> guess = new ArrayList<>(lines);
        Collections.swap(guess, i - 1, i);
        guesses.add(guess);
      }
    }
    if (schedule.stream().allMatch(line -> line.loss() == null)) {
      return guesses;
    }
    List<List<Line>> all = new ArrayList<>(LossGuesses.smaller(lines));
    guesses.forEach(guess -> all.add(LossGuesses.renumbered(schedule, guess)));
    return all;
  }
}
