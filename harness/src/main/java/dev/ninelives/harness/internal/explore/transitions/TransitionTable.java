package dev.ninelives.harness.internal.explore.transitions;

import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.learn.Numbering;
import dev.ninelives.harness.internal.explore.learn.Question;
import dev.ninelives.harness.internal.explore.learn.Reaction;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.Loss;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives numbers to object states and monitors, 0 for the initial ones, and remembers what each move
 * does to them. A monitor's number stands for the {@link TrialFacts} beside it too: like it, they
 * follow from the entries so far.
 */
public final class TransitionTable {
  /** The label of a move that no monitor needs to see. */
  public static final int SILENT = 0;

  private final Automata automata;
  private final Layout layout;
  private final boolean watchesObjects;
  private final Map<Integer, Numbering<LongBuffer>> values = new HashMap<>();
  private final CrashModel crashes;
  private final TrialFacts.Needs needs;
  private final boolean numbersLives;
  private final Numbering<Remembered> monitors = new Numbering<>();
  private final Numbering<Violation> violations = new Numbering<>();
  private final Numbering<Label> labels = new Numbering<>();
  private final Local[][] locals;
  private final Restart[] restarts;
  private final Map<List<Integer>, Restart> numberedRestarts = new HashMap<>();
  private int[][] verdicts = new int[0][];

  private record Remembered(Monitor monitor, TrialFacts facts) {}

  /**
   * What the monitors see of a move, and its change to an object if the power can take that back.
   */
  private record Label(List<Entry> entries, int object, int before, int after) {}

  /**
   * One step from one local state and one state of its object.
   *
   * @param before the object's state, or the response to a step that has no object
   * @param after the object's state afterwards
   * @param local the local state afterwards
   * @param label what the monitors see
   * @param entries what the trace shows
   */
  public record Effect(int before, int after, int local, int label, List<Entry> entries) {}

  /**
   * The start of new lives.
   *
   * @param locals where each process that it takes then stands
   * @param label what the monitors see
   * @param entries what the trace shows
   */
  public record Restart(List<Integer> locals, int label, List<Entry> entries) {}

  /** A local state, with its effects so far in a small open-addressing table. */
  public static final class Local {
    private final LocalState state;
    private final int object;
    private final boolean asksTime;
    private final boolean asksQuestion;
    private @Nullable Effect[] effects = new Effect[2];
    private int count;

    private Local(LocalState state) {
      this.state = state;
      object = state.pending().object();
      Operation operation = state.pending().operation();
      asksTime = operation == Operation.TIMED_OUT;
      asksQuestion = operation == Operation.IS_ALIVE || operation == Operation.ACKNOWLEDGED;
    }

    public LocalState state() {
      return state;
    }

    public int object() {
      return object;
    }

    /** Says whether its step has two responses, 0 and 1, whatever the memory holds. */
    public boolean asksTime() {
      return asksTime;
    }

    public int answers() {
      return asksTime ? 2 : 1;
    }

    /** Returns the local states that its steps have led to so far. */
    public int[] successors() {
      int[] successors = new int[count];
      int found = 0;
      for (Effect effect : effects) {
        if (effect != null) {
          successors[found++] = effect.local;
        }
      }
      return successors;
    }

    private int slot(int before) {
      int mask = effects.length - 1;
      int slot = before & mask;
      for (Effect held = effects[slot]; held != null && held.before != before; ) {
        slot = (slot + 1) & mask;
        held = effects[slot];
      }
      return slot;
    }

    private void add(Effect effect) {
      if (2 * ++count > effects.length) {
        @Nullable Effect[] old = effects;
        effects = new Effect[2 * old.length];
        for (Effect moved : old) {
          if (moved != null) {
            effects[slot(moved.before)] = moved;
          }
        }
      }
      effects[slot(effect.before)] = effect;
    }
  }

  public TransitionTable(Automata automata, Layout layout, Monitor start, CrashModel crashes) {
    this.crashes = crashes;
    needs = new TrialFacts.Needs(layout.processes(), automata.asked(), crashes.restart());
    numbersLives = crashes.restart() && needs.asked().contains(Question.NUMBER);
    this.automata = automata;
    this.layout = layout;
    watchesObjects = start.watchesObjects();
    locals = new Local[layout.processes() + 1][16];
    restarts = new Restart[layout.processes() + 1];
    monitors.numberOf(new Remembered(start, TrialFacts.START));
    labels.numberOf(new Label(List.of(), Steps.NO_OBJECT, 0, 0));
  }

  /** Starts the processes from {@code first} to before {@code end} for the first time. */
  public Restart start(int first, int end) {
    return begin(new ArrayList<>(), first, end, process -> 0);
  }

  /**
   * Says whether a crash can take a process, or {@link Entry#ALL}: whether it is not dead already.
   */
  public boolean canCrash(int victim, int monitor) {
    return crashes.restart() || !facts(monitor).dead().contains(Math.max(victim, 0));
  }

  /**
   * Kills a process, or {@link Entry#ALL}, and starts it again unless it stays dead. The entry of a
   * power loss names no lost step: which ones a {@link Rollback} loses depends on the path.
   */
  public Restart crash(int victim, int monitor) {
    if (numbersLives) {
      TrialFacts facts = facts(monitor);
      List<Integer> key = new ArrayList<>(List.of(victim));
      IntStream.range(0, layout.processes())
          .filter(new Entry.Crash(victim)::takes)
          .forEach(process -> key.add(facts.lifeNumber(process)));
      return numberedRestarts.computeIfAbsent(
          key, unknown -> restart(victim, process -> facts.lifeNumber(process) + 1));
    }
    if (restarts[victim + 1] == null) {
      restarts[victim + 1] = restart(victim, process -> 1);
    }
    return restarts[victim + 1];
  }

  /** Returns what a crash can do to the objects, given the numbers of their present states. */
  public List<Rollback> rollbacks(int monitor, IntUnaryOperator present) {
    return crashes.cutsPower()
        ? Rollback.all(facts(monitor).unflushed(), present)
        : Rollback.ONLY_NONE;
  }

  /**
   * Returns the effect of a step that has no object.
   *
   * @param timeOut the response, 0 or 1, if the step asks for a time-out, and else 0
   */
  public Effect effectWithoutObject(Local local, int timeOut, int monitor) {
    if (!local.asksQuestion) {
      return effect(local, timeOut);
    }
    Entry.ObjectStep step = local.state.pending();
    TrialFacts facts = facts(monitor);
    if (step.operation() == Operation.IS_ALIVE) {
      return effect(local, facts.isAlive(step.a(), step.process(), layout.processes()) ? 1 : 0);
    }
    return effect(local, automata.responseFor(facts.acknowledged()));
  }

  /** Returns a local state that an effect or a restart has named, and that has not ended. */
  public Local local(int process, int number) {
    return locals[process][number];
  }

  /** Returns all such local states of a process. */
  public List<Local> locals(int process) {
    return Arrays.stream(locals[process]).filter(Objects::nonNull).toList();
  }

  public Effect effect(Local local, int before) {
    Effect effect = local.effects[local.slot(before)];
    return effect != null ? effect : learn(local, before);
  }

  /** Returns the monitor after a label, or a negative number for {@link #violation}. */
  public int watch(int monitor, int label) {
    if (label == SILENT) {
      return monitor;
    }
    int[] known = verdicts[label];
    int verdict = monitor < known.length ? known[monitor] : 0;
    if (verdict == 0) {
      verdict = judge(monitor, label);
    }
    return verdict > 0 ? verdict - 1 : verdict;
  }

  public Violation violation(int verdict) {
    return violations.get(~verdict);
  }

  /** Returns an object's state, which the caller must not change. */
  public long[] value(int object, int number) {
    return valuesOf(object).get(number).array();
  }

  /** Cuts entries off after the one that breaks a property. */
  public List<Entry> untilViolation(List<Entry> entries) {
    return automata.guarded(
        () -> {
          Monitor monitor = monitors.get(0).monitor();
          int length = 0;
          while (length < entries.size() && !(monitor instanceof Monitor.Broken)) {
            monitor = monitor.after(entries.get(length++));
          }
          return List.copyOf(entries.subList(0, length));
        });
  }

  /** Returns the violation that these entries end in, or null. */
  public @Nullable Violation violationIn(List<Entry> entries) {
    return after(monitors.get(0).monitor(), entries) instanceof Monitor.Broken broken
        ? broken.violation()
        : null;
  }

  private TrialFacts facts(int monitor) {
    return monitors.get(monitor).facts();
  }

  private Restart restart(int victim, IntUnaryOperator lifeNumbers) {
    List<Entry> entries =
        new ArrayList<>(
            List.of(new Entry.Crash(victim, crashes.cutsPower() ? Loss.NOTHING : null)));
    int first = victim == Entry.ALL ? 0 : victim;
    int end = victim == Entry.ALL ? layout.processes() : victim + 1;
    return crashes.restart()
        ? begin(entries, first, end, lifeNumbers)
        : new Restart(Collections.nCopies(end - first, LocalState.ENDED), label(entries), entries);
  }

  private Restart begin(List<Entry> entries, int first, int end, IntUnaryOperator lifeNumbers) {
    List<Integer> starts = new ArrayList<>();
    for (int process = first; process < end; process++) {
      Reaction opening = automata.opening(process, lifeNumbers.applyAsInt(process));
      entries.addAll(opening.entries());
      starts.add(admit(process, opening.next()));
    }
    return new Restart(starts, label(entries), entries);
  }

  private Effect learn(Local local, int before) {
    Entry.ObjectStep step = local.state.pending();
    long response = before;
    int after = before;
    if (local.object != Steps.NO_OBJECT) {
      Specification.Effect applied =
          Specification.apply(
              layout.object(local.object),
              value(local.object, before),
              step.operation(),
              step.a(),
              step.b(),
              step.c());
      response = applied.response();
      after = valuesOf(local.object).numberOf(LongBuffer.wrap(applied.state()));
    }
    Reaction reaction = automata.react(local.state, response);
    int next = admit(step.process(), reaction.next());
    int label =
        crashes.cutsPower() && after != before
            ? label(reaction.entries(), local.object, before, after)
            : label(reaction.entries());
    Effect effect = new Effect(before, after, next, label, reaction.entries());
    local.add(effect);
    return effect;
  }

  private int admit(int process, LocalState state) {
    int number = state.number();
    if (number >= locals[process].length) {
      locals[process] = Arrays.copyOf(locals[process], 2 * number);
    }
    if (number != LocalState.ENDED && locals[process][number] == null) {
      locals[process][number] = new Local(state);
    }
    return number;
  }

  private Numbering<LongBuffer> valuesOf(int object) {
    Numbering<LongBuffer> known = values.get(object);
    if (known == null) {
      known = new Numbering<>();
      known.numberOf(LongBuffer.wrap(Specification.initialState(layout.object(object))));
      values.put(object, known);
    }
    return known;
  }

  private int label(List<Entry> entries) {
    return label(entries, Steps.NO_OBJECT, 0, 0);
  }

  private int label(List<Entry> entries, int object, int before, int after) {
    List<Entry> seen = new ArrayList<>();
    for (Entry entry : entries) {
      if (watchesObjects || !(entry instanceof Entry.ObjectStep step) || step.object() < 0) {
        seen.add(entry);
      }
    }
    int label = labels.numberOf(new Label(seen, object, before, after));
    if (label >= verdicts.length) {
      int old = verdicts.length;
      verdicts = Arrays.copyOf(verdicts, 2 * label + 2);
      Arrays.fill(verdicts, old, verdicts.length, new int[0]);
    }
    return label;
  }

  /** Returns and stores a violation's number, or one more than a monitor's. */
  private int judge(int monitor, int label) {
    Label move = labels.get(label);
    Monitor next = after(monitors.get(monitor).monitor(), move.entries());
    TrialFacts facts = facts(monitor);
    if (move.object() != Steps.NO_OBJECT) {
      facts = facts.afterWrite(move.object(), move.before(), move.after());
    }
    for (Entry entry : move.entries()) {
      facts = facts.after(entry, needs);
    }
    if (monitor >= verdicts[label].length) {
      verdicts[label] = Arrays.copyOf(verdicts[label], monitor + monitor / 2 + 1);
    }
    verdicts[label][monitor] =
        next instanceof Monitor.Broken broken
            ? ~violations.numberOf(broken.violation())
            : 1 + monitors.numberOf(new Remembered(next, facts));
    return verdicts[label][monitor];
  }

  private Monitor after(Monitor start, List<Entry> entries) {
    return automata.guarded(
        () -> {
          Monitor current = start;
          for (Entry entry : entries) {
            current = current.after(entry);
          }
          return current;
        });
  }
}
