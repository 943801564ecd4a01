package dev.ninelives.harness.internal.check.linearize;

import dev.ninelives.harness.internal.base.BadInputException;
import dev.ninelives.harness.internal.base.InconclusiveException;
import dev.ninelives.harness.internal.base.Progress;
import dev.ninelives.harness.internal.check.Monitor;
import dev.ninelives.harness.internal.check.Property;
import dev.ninelives.harness.internal.check.Violation;
import dev.ninelives.harness.internal.jvm.Backend;
import dev.ninelives.harness.internal.storage.WorkFolder;
import dev.ninelives.runner.internal.trace.Entry;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The linearizability checks of one scenario or one {@code check} command. Any of its methods, and
 * its monitors, throw {@link BadInputException} for a faulty model and {@link
 * InconclusiveException} past a limit.
 */
public final class Linearizability implements AutoCloseable {
  /** Durable comes first: what breaks it breaks the strict form too, and says more. */
  private static final List<Property> FORMS =
      List.of(Property.DURABLE_LINEARIZABILITY, Property.STRICT_LINEARIZABILITY);

  private final String name;
  private final Model model;
  private final List<Property> properties;
  private volatile boolean sawOperation;

  Linearizability(String name, Model model, Set<Property> inForce) {
    this.name = name;
    this.model = model;

    this.properties = FORMS.stream().filter(inForce::contains).toList();
  }

  /**
   * Runs a user's model in this JVM, which must be a child.
   *
   * @param model the name of a built-in model or of a class
   * @param properties those in force; all but the two forms of linearizability are ignored
   */
  public static Linearizability inThisJvm(
      String model, ClassLoader loader, Set<Property> properties) {
    return of(model, () -> new LocalReplays(model, loader), properties);
  }

  /** As {@link #inThisJvm}, but a user's model gets a child JVM, which {@link #close} ends. */
  public static Linearizability inChildJvm(
      String model,
      List<String> classPath,
      List<String> jvmOptions,
      Set<Property> properties,
      Backend backend,
      WorkFolder folder) {
    return of(
        model, () -> new ChildReplays(model, classPath, jvmOptions, backend, folder), properties);
  }

  private static Linearizability of(String name, Supplier<Replays> replays, Set<Property> inForce) {
    Optional<BuiltInModel> builtIn = BuiltInModel.named(name);
    return new Linearizability(
        name, builtIn.isPresent() ? builtIn.get() : new ClassModel(replays.get()), inForce);
  }

  /** Returns the form of linearizability that has this label. */
  public static Optional<Property> formNamed(String label) {
    return FORMS.stream().filter(form -> form.label().equals(label)).findFirst();
  }

  /** Returns the monitors of the empty trace. */
  public List<Monitor> monitors() {
    return properties.stream()
        .<Monitor>map(form -> new LinearizabilityMonitor(this, form))
        .toList();
  }

  /** Judges a whole trace, which may be far longer than the monitors could follow. */
  public Optional<Violation> judge(List<Entry> entries, Budget budget) {
    List<Span> spans = Span.of(entries);
    spans.forEach(span -> require(span.call()));
    if (spans.stream().anyMatch(Span::returned)) {
      noteOperation();
    }
    Collection<List<Span>> parts = parts(spans);
    for (Property property : properties) {
      Optional<UnplacedOperation> unplaced = unplaced(parts, property, budget, Progress.NONE);
      if (unplaced.isPresent()) {
        return Optional.of(new Violation(property, unplaced.get().message()));
      }
    }
    return Optional.empty();
  }

  /** Returns an operation that cannot be placed. Each call must have passed {@link #require}. */
  public Optional<UnplacedOperation> unplaced(
      Collection<List<Span>> parts, Property form, Budget budget, Progress progress) {
    return HistorySearch.unplaced(
        model, parts, form == Property.STRICT_LINEARIZABILITY, budget, progress);
  }

  /** Splits a history into the parts that are judged apart. */
  public Collection<List<Span>> parts(List<Span> spans) {
    return HistorySearch.parts(model, spans);
  }

  /** Throws {@link BadInputException} if the model has no such operation. */
  public void require(Call call) {
    model.require(call);
  }

  /**
   * Throws {@link BadInputException} if no operation has returned in any trace. Call it before a
   * pass.
   */
  public void requireOperations() {
    if (!sawOperation) {
      throw new BadInputException(
          "the model "
              + name
              + " had nothing to check: no life recorded an operation with invoke() and returns()");
    }
  }

  Model model() {
    return model;
  }

  void noteOperation() {
    sawOperation = true;
  }

  @Override
  public void close() {
    model.close();
  }
}
