package dev.ninelives.objects.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects of one protocol instance, shared by all of its scopes, and where their steps go. */
final class Declarations implements Steps {
  private final Table table;
  private final boolean flushesEachStep;

  /** What all views of one instance have in common. */
  private static final class Table {
    final List<Declaration> objects = new ArrayList<>();
    final Set<String> names = new HashSet<>();
    boolean sealed;
    boolean hasDurableView;
    volatile @Nullable Steps steps;
    String refusal = "a constructor declares objects and takes no step";
  }

  Declarations() {
    this(new Table(), false);
  }

  private Declarations(Table table, boolean flushesEachStep) {
    this.table = table;
    this.flushesEachStep = flushesEachStep;
  }

  /** Returns a view of the same objects in which a flush follows each step. */
  Declarations durable() {
    table.hasDurableView = true;
    return new Declarations(table, true);
  }

  boolean hasDurableView() {
    return table.hasDurableView;
  }

  /** Adds an object, and returns its number. */
  int add(Declaration object) {
    String name = object.name();
    if (table.sealed) {
      throw new IllegalStateException("object " + name + " must be declared in the constructor");
    }
    if (name.length() > Layout.MAX_NAME_LENGTH) {
      throw new IllegalArgumentException(
          "an object's name has at most " + Layout.MAX_NAME_LENGTH + " characters: " + name);
    }
    if (table.objects.size() == Layout.MAX_OBJECTS) {
      throw new IllegalArgumentException(
          "a protocol declares at most " + Layout.MAX_OBJECTS + " objects: " + name);
    }
    if (!table.names.add(name)) {
      throw new IllegalArgumentException("object " + name + " is declared twice");
    }
    table.objects.add(object);
    return table.objects.size() - 1;
  }

  Declaration get(int object) {
    return table.objects.get(object);
  }

  List<Declaration> seal() {
    table.sealed = true;
    return table.objects;
  }

  void connect(Steps target) {
    table.steps = target;
  }

  void refuseSteps(String reason) {
    table.refusal = reason;
    table.steps = null;
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    Steps target = table.steps;
    if (target == null) {
      String owner = object == NO_OBJECT ? "" : get(object).name() + ".";
      throw new IllegalStateException(table.refusal + ": " + owner + operation.label());
    }
    long response = target.take(object, operation, a, b, c);
    if (flushesEachStep && operation != Operation.FLUSH) {
      target.take(NO_OBJECT, Operation.FLUSH, 0, 0, 0);
    }
    return response;
  }

  void flush() {
    take(NO_OBJECT, Operation.FLUSH, 0, 0, 0);
  }
}
