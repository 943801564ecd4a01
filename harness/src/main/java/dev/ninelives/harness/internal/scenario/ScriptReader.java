package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.FileAction;
import dev.ninelives.runner.internal.trace.Loss;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a {@code schedule}. */
final class ScriptReader {
  private static final List<String> VERBS =
      List.of("step", "run", "kill", "timeout", "tear", "power");
  private static final String FORMS =
      "; a line is 'step p0 [N]', 'run p0 [through OBJECT]', 'timeout p0', 'tear p0 BYTES',"
          + " 'kill p0', 'kill all' or 'power [lose STEP ...]'";
  private static final Pattern LOST =
      Pattern.compile("(?i)([1-9]\\d{0,8})(?::(\\d{1,15}|length(?:@(\\d{1,15}))?))?");

  private ScriptReader() {}

  /** Returns null if there is no schedule. The loop is its last item, or a key beside it. */
  static @Nullable Script read(@Nullable Value schedule, @Nullable Value repeatKey, int processes) {
    if (schedule == null && repeatKey == null) {
      return null;
    }
    List<Value> items = new ArrayList<>(schedule == null ? List.of() : items(schedule, "schedule"));
    Value repeat = repeatKey;
    if (repeat == null
        && !items.isEmpty()
        && items.get(items.size() - 1) instanceof Value.Mapping last
        && last.entries().size() == 1
        && last.get("repeat") != null) {
      repeat = last.get("repeat");
      items.remove(items.size() - 1);
    }
    List<Line> loop = repeat == null ? List.of() : lines(items(repeat, "repeat"), processes);
    if (repeat != null && loop.isEmpty()) {
      throw repeat.place().error("'repeat' needs at least one step");
    }
    return new Script(lines(items, processes), loop);
  }

  /** Holds a script's kills against the parts of {@code crashes} that were given. */
  static void requireFit(
      Script script, CrashModel crashes, boolean modelGiven, boolean budgetGiven) {
    int kills = 0;
    Set<Integer> dead = new HashSet<>();
    for (Line line : Stream.concat(script.lines().stream(), script.loop().stream()).toList()) {
      if (line.verb() != Line.Verb.KILL) {
        continue;
      }
      String fault = null;
      if (!crashes.victims().isEmpty() && !crashes.victims().contains(line.process())) {
        fault = "kills a process that is not among 'crashes.victims'";
      } else if (!crashes.restart() && !dead.add(line.process())) {
        fault = "kills a process that stays dead ('crashes.restart')";
      } else if (modelGiven
          && (crashes.simultaneous() != (line.process() == Entry.ALL)
              || crashes.cutsPower() != (line.loss() != null))) {
        fault = "does not fit the " + crashes.kind().label() + " crash model";
      } else if (budgetGiven
          && crashes.budget() != CrashModel.UNBOUNDED
          && script.loop().contains(line)) {
        fault = "is repeated for ever, and the budget is " + crashes.budget();
      } else if (++kills > crashes.budget() && budgetGiven) {
        fault = "is crash " + kills + ", and the budget is " + crashes.budget();
      } else if (kills > CrashModel.MOST_ON_REAL_PROCESSES) {
        fault =
            "is crash " + kills + ", and a trial has at most " + CrashModel.MOST_ON_REAL_PROCESSES;
      }
      if (fault != null) {
        throw new BadInputException(line.place(), "'" + line.text() + "' " + fault);
      }
    }
  }

  private static List<Value> items(Value value, String key) {
    if (value instanceof Value.Sequence sequence) {
      return sequence.items();
    }
    throw value.place().error("'" + key + "' must be a list of lines, each after a dash");
  }

  private static List<Line> lines(List<Value> items, int processes) {
    List<Line> lines = new ArrayList<>();
    for (Value item : items) {
      if (!(item instanceof Value.Scalar scalar) || scalar.text().isEmpty()) {
        throw item.place()
            .error("not a schedule line" + FORMS + ", and only the last item may be 'repeat:'");
      }
      lines.add(line(scalar, processes));
    }
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean killed =
          i + 1 < lines.size()
              && lines.get(i + 1).kills()
              && new Entry.Crash(lines.get(i + 1).process()).takes(line.process());
      if (line.verb() == Line.Verb.TEAR && !killed) {
        throw new BadInputException(
            line.place(),
            "only a crash tears a write, so '"
                + line.text()
                + "' must be followed by a kill of p"
                + line.process());
      }
    }
    return lines;
  }

  static Line line(Value.Scalar scalar, int processes) {
    Value.Place place = scalar.place();
    String[] words = scalar.text().split("\\s+", 4);
    String verb = Keys.choice(new Value.Scalar(place, words[0]), "schedule verb", VERBS);
    if (verb.equals("power")) {
      return new Line(Line.Verb.KILL, Entry.ALL, 1, "", loss(scalar), place.label());
    }
    if (words.length < 2) {
      throw place.error("'" + scalar.text() + "' names no process" + FORMS);
    }
    List<String> names =
        new ArrayList<>(IntStream.range(0, processes).mapToObj(p -> "p" + p).toList());
    if (verb.equals("kill")) {
      names.add("all");
    }
    String name = Keys.choice(new Value.Scalar(place, words[1]), "process", names);
    int process = name.equals("all") ? Entry.ALL : names.indexOf(name);
    Line.Verb chosen = Line.Verb.valueOf(verb.toUpperCase(Locale.ROOT));
    if (words.length == 2 && chosen != Line.Verb.TEAR) {
      return new Line(chosen, process, 1, "", null, place.label());
    }
    if (words.length == 3 && (chosen == Line.Verb.STEP || chosen == Line.Verb.TEAR)) {
      long count =
          Keys.number(
              new Value.Scalar(place, words[2]),
              chosen == Line.Verb.STEP ? "step count" : "byte count",
              1,
              100_000_000);
      return new Line(chosen, process, (int) count, "", null, place.label());
    }
    if (words.length == 4 && chosen == Line.Verb.RUN) {
      Keys.choice(new Value.Scalar(place, words[2]), "word", List.of("through"));
      return new Line(chosen, process, 1, words[3], null, place.label());
    }
    throw place.error("cannot read '" + scalar.text() + "'" + FORMS);
  }

  private static Loss loss(Value.Scalar line) {
    String[] words = line.text().split("[\\s,]+", -1);
    if (words.length == 2 || (words.length > 2 && !words[1].equalsIgnoreCase("lose"))) {
      throw line.place().error("cannot read '" + line.text() + "'" + FORMS);
    }
    List<Loss.Part> parts = new ArrayList<>();
    for (int i = 2; i < words.length; i++) {
      Matcher part = LOST.matcher(words[i]);
      if (!part.matches()) {
        throw line.place()
            .error(
                "cannot lose '"
                    + words[i]
                    + "': write the number of a step, as in 7, 7:0 for its part in block 0, or 7:length");
      }
      if (part.group(3) != null) {
        long bytes = Long.parseLong(part.group(3));
        if (bytes == 0 || bytes % FileAction.PAGE_BYTES != 0) {
          throw line.place()
              .error(
                  "cannot lose '"
                      + words[i]
                      + "': a write grows its file to a multiple of 4096 on its way");
        }
        parts.add(Loss.Part.lengthPast(Integer.parseInt(part.group(1)), bytes));
        continue;
      }
      String block = part.group(2);
      parts.add(
          new Loss.Part(
              Integer.parseInt(part.group(1)),
              block == null
                  ? Loss.Part.WHOLE
                  : block.equalsIgnoreCase("length") ? Loss.Part.LENGTH : Long.parseLong(block)));
    }
    parts.sort(Comparator.comparingInt(Loss.Part::event).thenComparingLong(Loss.Part::block));
    return new Loss(parts);
  }
}
