package dev.ninelives.harness.internal.explore.transitions;

import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.explore.learn.Automata;
import dev.ninelives.harness.internal.explore.learn.LocalState;
import dev.ninelives.harness.internal.explore.learn.Reaction;
import dev.ninelives.objects.internal.Layout;
import dev.ninelives.objects.internal.Operation;
import dev.ninelives.objects.internal.Specification;
import dev.ninelives.objects.internal.Steps;
import dev.ninelives.runner.internal.trace.Entry;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives numbers to object states and monitors, 0 for the initial ones, and remembers what each move
 * does to them.
 */
public final class TransitionTable {
  /** The label of a move that no monitor needs to see. */
  public static final int SILENT = 0;

  private final Automata automata;
  private final Layout layout;
  private final boolean watchesObjects;
  private final Map<Integer, Numbering<LongBuffer>> values = new HashMap<>();
  private final Numbering<Monitor> monitors = new Numbering<>();
  private final Numbering<Violation> violations = new Numbering<>();
  private final Numbering<List<Entry>> labels = new Numbering<>();
  private final Local[][] locals;
  private final Restart[] restarts;
  private int[][] verdicts = new int[0][];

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
    private @Nullable Effect[] effects = new Effect[2];
    private int count;

    private Local(LocalState state) {
      this.state = state;
      object = state.pending().object();
      asksTime = state.pending().operation() == Operation.TIMED_OUT;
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

  public TransitionTable(Automata automata, Layout layout, Monitor start) {
    this.automata = automata;
    this.layout = layout;
    watchesObjects = start.watchesObjects();
    locals = new Local[layout.processes() + 1][16];
    restarts = new Restart[layout.processes() + 1];
    monitors.numberOf(start);
    labels.numberOf(List.of());
  }

  /** Starts the processes from {@code first} to before {@code end} for the first time. */
  public Restart start(int first, int end) {
    return begin(new ArrayList<>(), first, end, false);
  }

  /** Kills a process, or {@link Entry#ALL}, and starts it again. */
  public Restart crash(int victim) {
    if (restarts[victim + 1] == null) {
      List<Entry> entries = new ArrayList<>(List.of(new Entry.Crash(victim)));
      restarts[victim + 1] =
          victim == Entry.ALL
              ? begin(entries, 0, layout.processes(), true)
              : begin(entries, victim, victim + 1, true);
    }
    return restarts[victim + 1];
  }

  /** Returns a local state that an effect or a restart has named, and that has not ended. */
  public Local local(int process, int number) {
    return locals[process][number];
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
          Monitor monitor = monitors.get(0);
          int length = 0;
          while (length < entries.size() && !(monitor instanceof Monitor.Broken)) {
            monitor = monitor.after(entries.get(length++));
          }
          return List.copyOf(entries.subList(0, length));
        });
  }

  private Restart begin(List<Entry> entries, int first, int end, boolean afterCrash) {
    List<Integer> starts = new ArrayList<>();
    for (int process = first; process < end; process++) {
      Reaction opening = automata.opening(process, afterCrash);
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
    Effect effect = new Effect(before, after, next, label(reaction.entries()), reaction.entries());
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
    List<Entry> seen = new ArrayList<>();
    for (Entry entry : entries) {
      if (watchesObjects || !(entry instanceof Entry.ObjectStep step) || step.object() < 0) {
        seen.add(entry);
      }
    }
    int label = labels.numberOf(seen);
    if (label >= verdicts.length) {
      int old = verdicts.length;
      verdicts = Arrays.copyOf(verdicts, 2 * label + 2);
      Arrays.fill(verdicts, old, verdicts.length, new int[0]);
    }
    return label;
  }

  /** Returns and stores a violation's number, or one more than a monitor's. */
  private int judge(int monitor, int label) {
    Monitor next =
        automata.guarded(
            () -> {
              Monitor current = monitors.get(monitor);
              for (Entry entry : labels.get(label)) {
                current = current.after(entry);
              }
              return current;
            });
    if (monitor >= verdicts[label].length) {
      verdicts[label] = Arrays.copyOf(verdicts[label], monitor + monitor / 2 + 1);
    }
    verdicts[label][monitor] =
        next instanceof Monitor.Broken broken
            ? ~violations.numberOf(broken.violation())
            : 1 + monitors.numberOf(next);
    return verdicts[label][monitor];
  }
}
