package dev.ninelives.harness.internal.campaign.strategy;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.Text;
import dev.ninelives.harness.internal.scenario.Line;
import dev.ninelives.harness.internal.scenario.Script;
import dev.ninelives.harness.internal.trace.SharedState;
import dev.ninelives.harness.internal.trace.Trace;
import dev.ninelives.harness.internal.trace.UnflushedWrites;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a {@link Script}. */
public final class ScriptScheduler implements Scheduler {
  private final Script script;
  private final boolean strict;
  private int index;
  private int stepsBefore = -1;
  private @Nullable LoopWatch loop;

  /**
   * A strict scheduler throws {@link BadInputException} at a line that cannot be carried out. The
   * other kind does what it can of it, which suits the guesses of the shrinker.
   */
  public ScriptScheduler(Script script, boolean strict) {
    this.script = script;
    this.strict = strict;
  }

  @Override
  public List<Integer> victims() {
    return script.victims();
  }

  @Override
  public boolean isLooping() {
    return loop != null;
  }

  @Override
  public Move next(TrialState trial) {
    while (true) {
      List<Line> lines = loop == null ? script.lines() : script.loop();
      if (index < lines.size()) {
        Move move = continueLine(lines.get(index), trial);
        if (move == null || move instanceof Move.Kill) {
          index++;
          stepsBefore = -1;
        }
        if (move != null) {
          return move;
        }
      } else if (script.loop().isEmpty()) {
        return Move.FINISH;
      } else {
        index = 0;
        if (loop == null) {
          loop = new LoopWatch(trial, script);
        } else if (loop.endTurn(trial)) {
          return loop.firstTurn();
        }
      }
    }
  }

  /** Returns the next move of a line, or null once it is carried out. */
  private @Nullable Move continueLine(Line line, TrialState trial) {
    if (line.verb() == Line.Verb.KILL) {
      return new Move.Kill(lossOf(line, trial));
    }
    int process = line.process();
    stepsBefore = stepsBefore < 0 ? trial.stepsOf(process) : stepsBefore;
    int taken = trial.stepsOf(process) - stepsBefore;
    if (isDone(line, taken, trial)) {
      return null;
    }
    if (trial.finished(process)) {
      String when =
          taken == 0 ? " has already finished" : " finishes after " + Text.count(taken, "step");
      refuse(
          line,
          "p"
              + process
              + when
              + (line.through().isEmpty() ? "" : ", with no access to " + line.through()));
      return null;
    }
    if (line.verb() == Line.Verb.TEAR) {
      return Move.Grant.torn(process, line.count());
    }
    if (line.verb() != Line.Verb.RUN) {
      return Move.Grant.of(process, line.count() - taken, line.verb() == Line.Verb.TIMEOUT);
    }
    if (trial.fair() && taken >= trial.stepBound()) {
      return stuckAlone(line, trial);
    }
    return Move.Grant.of(process, line.through().isEmpty() ? trial.stepBound() - taken : 1, false);
  }

  /** Returns what a line loses. On objects that is completed by the later writes to each. */
  private @Nullable Loss lossOf(Line line, TrialState trial) {
    Loss loss = line.loss();
    if (loss == null || trial.layout().objects().isEmpty()) {
      return loss;
    }
    UnflushedWrites unflushed = SharedState.after(trial.layout(), trial.entries()).unflushed();
    for (Loss.Part part : loss.parts()) {
      if (!unflushed.contains(part)) {
        refuse(line, whyKept(part, trial));
      }
    }
    return unflushed.completed(loss);
  }

  private static String whyKept(Loss.Part part, TrialState trial) {
    List<Entry> events = trial.entries().stream().filter(Entry::isEvent).toList();
    if (part.block() != Loss.Part.WHOLE) {
      return "a step on an object is lost whole, so write " + part.event() + " for " + part.text();
    } else if (part.event() > events.size()) {
      return "there is no step "
          + part.event()
          + " yet, only "
          + Text.count(events.size(), "event");
    }
    return "event "
        + part.event()
        + ", "
        + new Trace(trial.layout(), List.of()).describe(events.get(part.event() - 1))
        + ", changed no object, or a flush or a power loss has come since";
  }

  /** A lone process that does not get there may be waiting for a live one, which breaks nothing. */
  private @Nullable Move stuckAlone(Line line, TrialState trial) {
    if (index == script.lines().size() - 1 && script.loop().isEmpty()) {
      return null; // The fair ending that follows will tell.
    }
    refuse(line, "it is still waiting after " + Text.count(trial.stepBound(), "step") + " alone");
    return null;
  }

  private boolean isDone(Line line, int taken, TrialState trial) {
    Entry.Step last = taken == 0 ? null : trial.lastStep();
    return switch (line.verb()) {
      case STEP, KILL -> taken >= line.count();
      case RUN ->
          line.through().isEmpty()
              ? trial.finished(line.process())
              : last != null && line.stopsAt(nameOf(last, trial));
      case TIMEOUT -> {
        if (last != null
            && !(last instanceof Entry.ObjectStep step
                && step.operation() == Operation.TIMED_OUT)) {
          refuse(line, "its step does not ask for a time-out");
        }
        yield last != null;
      }
      case TEAR -> {
        if (last != null
            && !(last instanceof Entry.FileStep step && isTornAt(step.action(), line.count()))) {
          refuse(
              line,
              "a kill cannot tear its step there: "
                  + new Trace(trial.layout(), List.of()).describe(last)
                  + ". A write call tears where it crosses a multiple of 4,096 in its file, and a copy into a mapping at a multiple of 8");
        }
        yield last != null;
      }
    };
  }

  /** A synchronous write can also be stopped after its last byte, before it flushes them. */
  private static boolean isTornAt(FileAction action, int bytes) {
    return action.isTorn()
        || (action.type() == FileAction.Type.SYNC_WRITE && action.length() == bytes);
  }

  /** Returns the object or file that a step is on, or the empty string. */
  private static String nameOf(Entry.Step step, TrialState trial) {
    if (step instanceof Entry.ObjectStep on && on.object() != Steps.NO_OBJECT) {
      return trial.layout().object(on.object()).name();
    }
    return step instanceof Entry.FileStep on ? on.action().path() : "";
  }

  private void refuse(Line line, String cause) {
    if (strict) {
      throw new BadInputException(
          line.place(), "'" + line.text() + "' cannot be carried out: " + cause);
    }
  }
}
