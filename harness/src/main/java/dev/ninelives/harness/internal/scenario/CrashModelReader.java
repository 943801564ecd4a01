package dev.ninelives.harness.internal.scenario;

import dev.ninelives.harness.internal.crash.CrashModel;
import dev.ninelives.harness.internal.crash.Disk;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the keys under {@code crashes}. */
final class CrashModelReader {
  private static final Pattern FROM_PARAMETER =
      Pattern.compile("([A-Za-z]\\w*)\\s*(?:([+-])\\s*(\\d{1,6}))?");

  private CrashModelReader() {}

  static CrashModel read(Keys crashKeys, Map<String, String> parameters, int processes) {
    CrashModel.Kind kind = crashKeys.constant("model", CrashModel.Kind.values());
    boolean firstAccess =
        crashKeys.choice("adversary", List.of("any", "first-access")).equals("first-access");
    if (kind != CrashModel.Kind.INDEPENDENT && firstAccess) {
      throw crashKeys.error("adversary", "kills one process, so it needs the independent model");
    }
    Value.Scalar budget = crashKeys.scalar("budget");
    return new CrashModel(
        kind,
        budget == null ? 1 : budget(budget, parameters),
        firstAccess,
        victims(crashKeys, kind == CrashModel.Kind.INDEPENDENT && !firstAccess, processes),
        !crashKeys.has("restart") || crashKeys.flag("restart"),
        disk(crashKeys, kind));
  }

  private static List<Integer> victims(Keys crashKeys, boolean chosenFreely, int processes) {
    if (crashKeys.has("victims") && !chosenFreely) {
      throw crashKeys.error("victims", "needs the independent model, without an adversary");
    }
    SortedSet<Integer> victims = new TreeSet<>();
    for (Value.Scalar victim : crashKeys.list("victims")) {
      Value.Scalar number =
          new Value.Scalar(victim.place(), victim.text().replaceFirst("^[pP](?=\\d)", ""));
      victims.add((int) Keys.number(number, "crashes.victims", 0, processes - 1));
    }
    if (crashKeys.has("victims") && victims.isEmpty()) {
      throw crashKeys.error("victims", "names no process; for no crashes, write 'budget: 0'");
    }
    return List.copyOf(victims);
  }

  private static Disk disk(Keys crashKeys, CrashModel.Kind kind) {
    for (String key : List.of("filesystem", "block", "states")) {
      if (crashKeys.has(key) && kind != CrashModel.Kind.POWER) {
        throw crashKeys.error(key, "would not be used: add 'model: power' to 'crashes'");
      }
    }
    return new Disk(
        crashKeys.constant("filesystem", Disk.FileSystem.values()),
        Integer.parseInt(crashKeys.choice("block", List.of("4096", "512"))),
        (int) crashKeys.number("states", Disk.USUAL.statesPerPoint(), 2, 1_000_000));
  }

  private static int budget(Value.Scalar budget, Map<String, String> parameters) {
    if (Value.normal(budget.text()).equals("unbounded")) {
      return CrashModel.UNBOUNDED;
    }
    Matcher formula = FROM_PARAMETER.matcher(budget.text());
    if (!formula.matches()) {
      return (int) Keys.number(budget, "crashes.budget", 0, 1_000_000);
    }
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      if (parameter.getKey().equalsIgnoreCase(formula.group(1))
          && parameter.getValue().matches("\\d{1,6}")) {
        int offset =
            formula.group(2) == null ? 0 : Integer.parseInt(formula.group(2) + formula.group(3));
        String sum = Integer.toString(Integer.parseInt(parameter.getValue()) + offset);
        return budget(new Value.Scalar(budget.place(), sum), parameters);
      }
    }
    throw budget
        .place()
        .error(
            "'crashes.budget' must be a whole number, 'unbounded', or a parameter that is given as"
                + " a number, not '"
                + budget.text()
                + "'");
  }
}
