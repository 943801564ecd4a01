package dev.ninelives.objects.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects of one protocol instance, shared by all of its scopes, and where their steps go. */
final class Declarations implements Steps {
  private final List<Declaration> objects = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private boolean sealed;
  private volatile @Nullable Steps steps;
  private String refusal = "a constructor declares objects and takes no step";

  /** Adds an object, and returns its number. */
  int add(Declaration object) {
    String name = object.name();
    if (sealed) {
      throw new IllegalStateException("object " + name + " must be declared in the constructor");
    }
    if (name.length() > Layout.MAX_NAME_LENGTH) {
      throw new IllegalArgumentException(
          "an object's name has at most " + Layout.MAX_NAME_LENGTH + " characters: " + name);
    }
    if (objects.size() == Layout.MAX_OBJECTS) {
      throw new IllegalArgumentException(
          "a protocol declares at most " + Layout.MAX_OBJECTS + " objects: " + name);
    }
    if (!names.add(name)) {
      throw new IllegalArgumentException("object " + name + " is declared twice");
    }
    objects.add(object);
    return objects.size() - 1;
  }

  Declaration get(int object) {
    return objects.get(object);
  }

  List<Declaration> seal() {
    sealed = true;
    return objects;
  }

  void connect(Steps target) {
    steps = target;
  }

  void refuseSteps(String reason) {
    refusal = reason;
    steps = null;
  }

  @Override
  public long take(int object, Operation operation, long a, long b, long c) {
    Steps target = steps;
    if (target == null) {
      throw new IllegalStateException(
          refusal + ": " + objects.get(object).name() + "." + operation.label());
    }
    return target.take(object, operation, a, b, c);
  }
}
