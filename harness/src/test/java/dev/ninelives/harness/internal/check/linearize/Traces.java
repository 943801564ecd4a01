package dev.ninelives.harness.internal.check.linearize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.runner.internal.trace.Entry;
import dev.ninelives.runner.internal.trace.RecordedValues;
import java.util.List;
import java.util.Set;

/** Builds entries, and judges them both ways. */
final class Traces {
  static final Property STRICT = Property.STRICT_LINEARIZABILITY;
  static final Property DURABLE = Property.DURABLE_LINEARIZABILITY;

  private Traces() {}

  static Entry invoke(int process, String operation, Object... arguments) {
    return new Entry.Invoked(process, operation, RecordedValues.listOf(arguments));
  }

  static Entry returns(int process, Object result) {
    return new Entry.Returned(process, RecordedValues.of(result));
  }

  static Linearizability checker(String model, Property form) {
    return Linearizability.inThisJvm(model, Traces.class.getClassLoader(), Set.of(form));
  }

  static Monitor follow(Linearizability checker, List<Entry> entries) {
    Monitor monitor = checker.monitors().get(0);
    for (Entry entry : entries) {
      monitor = monitor.after(entry);
    }
    return monitor;
  }

  /** Returns the message of the violation, or "pass", on which monitor and search must agree. */
  static String verdict(String model, Property form, Entry... entries) {
    Linearizability checker = checker(model, form);
    String followed =
        follow(checker, List.of(entries)) instanceof Monitor.Broken broken
            ? broken.violation().message()
            : "pass";
    assertThat(
            checker.judge(List.of(entries), Budget.DEFAULT).map(Violation::message).orElse("pass"))
        .isEqualTo(followed);
    return followed;
  }
}
