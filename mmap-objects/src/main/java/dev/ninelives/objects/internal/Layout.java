package dev.ninelives.objects.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a constructor declared. An object's number is its place in the list.
 *
 * @param processes how many processes share the objects
 * @param objects the objects, in the order of declaration
 */
public record Layout(int processes, List<Declaration> objects) {
  public static final int MAX_OBJECTS = 65_536;
  public static final int MAX_NAME_LENGTH = 200;

  public Layout {
    objects = List.copyOf(objects);
  }

  public Declaration object(int number) {
    return objects.get(number);
  }

  /** Names the first way in which {@code declared} differs from this layout, or returns null. */
  public @Nullable String differenceFrom(Layout declared) {
    if (processes != declared.processes) {
      return "it is for " + processes + " processes, not " + declared.processes;
    }
    for (int i = 0; i < Math.max(objects.size(), declared.objects.size()); i++) {
      if (i >= objects.size()) {
        return "it lacks " + declared.object(i).describe();
      }
      if (i >= declared.objects.size()) {
        return "it holds " + object(i).describe() + ", which was not declared";
      }
      if (!object(i).matches(declared.object(i))) {
        return "it holds " + object(i).describe() + " in place of " + declared.object(i).describe();
      }
    }
    return null;
  }
}
